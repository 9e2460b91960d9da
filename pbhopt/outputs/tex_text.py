"""Any text, as LaTeX that needs no package and always compiles."""

from __future__ import annotations

import unicodedata

from pbhopt.core.models.shapes import Parameter
from pbhopt.inputs.text import without_controls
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


def escape(text: str) -> str:
    """Text that LaTeX prints as it stands. A character that it cannot is given by its number."""
    return "".join(map(_escape_character, without_controls(text)))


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
