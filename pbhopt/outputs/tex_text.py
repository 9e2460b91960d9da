"""Any text, as LaTeX that needs no package and always compiles."""

from __future__ import annotations

import unicodedata

from pbhopt.core.models.shapes import Parameter
from pbhopt.inputs.labels import label_parts
from pbhopt.inputs.mathematics import WORDS, NotMathematicsError, tokens_of
from pbhopt.inputs.units import MSUN, Unit
from pbhopt.outputs import words

_ESCAPES = {character: "\\" + character for character in "&%$#_{}"} | {
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    # After a row's \\, a bare [ or * would be read as its argument.
    "[": "{[}",
    "]": "{]}",
    "*": "{*}",
    "–": "--",
    "—": "---",
    "‘": "`",
    "’": "'",
    "“": "``",
    "”": "''",
}
_LETTERS = dict(
    zip(
        "ßæÆœŒøØłŁåÅı",
        ("ss", "ae", "AE", "oe", "OE", "o", "O", "l", "L", "aa", "AA", "i"),
        strict=True,
    )
)
_ACCENTS = dict(
    zip(
        "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327",
        "`'^~=u.\"rHvc",
        strict=True,
    )
)
_MATHEMATICS = {
    "☉": r"_\odot", "⊙": r"_\odot", "⊕": r"_\oplus", "±": r"\pm", "∓": r"\mp", "×": r"\times",
    "·": r"\cdot", "⋅": r"\cdot", "÷": r"\div", "−": "-", "≥": r"\geq", "≤": r"\leq", "≠": r"\neq",
    "≈": r"\approx", "∼": r"\sim", "≃": r"\simeq", "≡": r"\equiv", "∝": r"\propto", "≪": r"\ll",
    "≫": r"\gg", "∞": r"\infty", "√": r"\surd", "∂": r"\partial", "∫": r"\int", "°": r"^\circ",
    "′": "'", "″": "'" * 2, "→": r"\to", "←": r"\gets", "⟨": r"\langle", "⟩": r"\rangle",
    "†": r"\dagger", "ℓ": r"\ell", "ħ": r"\hbar", "ℏ": r"\hbar", "ϵ": r"\epsilon", "ϕ": r"\phi",
    "ϑ": r"\vartheta", "ς": r"\varsigma", "ο": "o",
    "≲": r"\raisebox{-0.5ex}{$\stackrel{\textstyle<}{\sim}$}",
    "≳": r"\raisebox{-0.5ex}{$\stackrel{\textstyle>}{\sim}$}",
}  # fmt: skip
_GREEK = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΥΦΨΩ"
_SCRIPTS = {"<super>": "^", "<sub>": "_"}
# What stands in for a command that would need a package.
_WITHOUT_PACKAGES = dict.fromkeys(WORDS, r"\textrm") | {
    r"\lesssim": rf"\mathrel{{{_MATHEMATICS['≲']}}}",
    r"\gtrsim": rf"\mathrel{{{_MATHEMATICS['≳']}}}",
    r"\mathbb": r"\mathbf", r"\boldsymbol": r"\mathbf", r"\mathfrak": r"\mathit",
    r"\mathscr": r"\mathcal", r"\operatorname": r"\mathrm", r"\dfrac": r"\frac",
}  # fmt: skip


def escape(text: str) -> str:
    """Text that LaTeX prints as it stands. A character that it cannot is given by its number."""
    return "".join(map(_escape_character, text))


def _escape_character(character: str) -> str:
    if character in _ESCAPES or character.isascii():
        return _ESCAPES.get(character, character)
    if character in _MATHEMATICS:
        return f"${_MATHEMATICS[character]}$"
    if character in _LETTERS:
        return f"{{\\{_LETTERS[character]}}}"
    if character in _GREEK:
        letter = unicodedata.name(character).split()[-1].lower().replace("lamda", "lambda")
        return f"$\\{letter.title() if character.isupper() else letter}$"
    base, *marks = list(unicodedata.normalize("NFD", character))
    if base.isascii() and len(marks) == 1 and marks[0] in _ACCENTS:
        accent = _ACCENTS[marks[0]]
        return f"{{\\{accent}{' ' if accent.isalpha() else ''}{base}}}"
    if (plain := unicodedata.normalize("NFKC", character)) != character:
        script = _SCRIPTS.get(unicodedata.decomposition(character).split()[0])
        return rf"${script}{{\mbox{{\scriptsize {escape(plain)}}}}}$" if script else escape(plain)
    return f"{{[}}U+{ord(character):04X}{{]}}"


def label_in_latex(label: str) -> str:
    """A user's label: what stands between dollar signs is mathematics, and the rest is text."""
    parts = label_parts(label)
    parts[::2] = map(escape, parts[::2])
    parts[1::2] = map(_mathematics_in_latex, parts[1::2])
    return "".join(parts)


def _mathematics_in_latex(mathematics: str) -> str:
    try:
        tokens = tokens_of(mathematics)
    except NotMathematicsError:  # a result that an older release saved may hold anything
        return escape(f"${mathematics}$")
    plain = (
        _WITHOUT_PACKAGES.get(token, token) if token.isascii() else rf"{{\mbox{{{escape(token)}}}}}"
        for token in tokens
    )
    return f"${''.join(plain)}$"


def maths(number: str) -> str:
    """1.5e-7 as it is typeset, without the dollar signs."""
    mantissa, _, power = number.replace("inf", r"\infty").partition("e")
    if not power:
        return mantissa
    return ("" if mantissa == "1" else rf"{mantissa}\times ") + f"10^{{{power}}}"


def unit_in_maths(unit: Unit) -> str:
    return r"M_\odot" if unit == MSUN else rf"\mathrm{{{unit.name.replace(' ', '~')}}}"


def mass_in_maths(mass: float, unit: Unit, figures: int = 3) -> str:
    """A mass that is given in M☉, with its unit."""
    return rf"{maths(words.short(mass * unit.per_solar_mass, figures))}\,{unit_in_maths(unit)}"


def parameter_in_maths(parameter: Parameter, value: float, unit: Unit, figures: int = 3) -> str:
    if parameter.is_mass:
        return f"{parameter.symbol} = {mass_in_maths(value, unit, figures)}"
    return f"{parameter.symbol} = {maths(words.short(value, figures))}"
