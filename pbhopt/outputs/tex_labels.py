"""Users' labels in LaTeX. Only mathematics that is known to be harmless goes through as such."""

from __future__ import annotations

from collections.abc import Iterable

from pbhopt.inputs import mathematics
from pbhopt.inputs.labels import label_parts
from pbhopt.inputs.mathematics import NotMathematicsError, Spelling, commands, respelled
from pbhopt.outputs.tex_text import escape

# LaTeX has these with no package.
SYMBOLS = mathematics.SPACES | mathematics.FONTS | mathematics.STYLES
SYMBOLS |= commands("""
    alpha beta gamma delta epsilon varepsilon zeta eta theta vartheta iota kappa lambda mu nu xi pi
    varpi rho varrho sigma varsigma tau upsilon phi varphi chi psi omega Gamma Delta Theta Lambda
    Xi Pi Sigma Upsilon Phi Psi Omega odot oplus ominus otimes oslash pm mp times cdot div star ast
    circ bullet dagger ddagger dag diamond wedge vee land lor neg cap cup setminus backslash leq geq
    le ge neq ne approx sim simeq asymp doteq equiv cong propto ll gg prec succ in notin ni subset
    supset subseteq supseteq perp bot top parallel mid colon to gets rightarrow leftarrow
    leftrightarrow Rightarrow Leftarrow Leftrightarrow longrightarrow longleftarrow Longrightarrow
    mapsto uparrow downarrow nearrow searrow infty partial nabla hbar ell wp aleph prime imath jmath
    Re Im forall exists emptyset triangle angle sum prod int oint bigodot bigoplus bigotimes bigcup
    bigcap bigcirc ldots cdots dots langle rangle vert Vert lfloor rfloor lceil rceil lbrace rbrace
    log ln lg exp sin cos tan cot sec csc sinh cosh tanh coth arcsin arccos arctan max min sup inf
    lim det dim deg arg Pr % & $ # _ { } |
""")


def _stacked(relation: str, below: str) -> str:
    return rf"\mathrel{{\raisebox{{-0.5ex}}{{$\stackrel{{\textstyle{relation}}}{{{below}}}$}}}}"


# What stands in for a command that would need a package.
STAND_INS = {
    r"\lesssim": _stacked("<", r"\sim"), r"\lessapprox": _stacked("<", r"\approx"),
    r"\gtrsim": _stacked(">", r"\sim"), r"\gtrapprox": _stacked(">", r"\approx"),
    r"\lvert": r"\vert", r"\rvert": r"\vert", r"\lVert": r"\Vert", r"\rVert": r"\Vert",
    r"\text": r"\textrm{#1}", r"\mbox": r"\textrm{#1}", r"\operatorname": r"\mathrm{#1}",
    r"\boldsymbol": r"\mbox{\boldmath$#1$}", r"\bm": r"\mbox{\boldmath$#1$}",
    r"\mathbb": r"\mathbf{#1}", r"\mathfrak": r"\mathit{#1}", r"\mathscr": r"\mathcal{#1}",
    r"\dfrac": r"\frac{#1}{#2}", r"\tfrac": r"{\textstyle\frac{#1}{#2}}",
    r"\overset": r"\stackrel{#1}{#2}",
}  # fmt: skip
# These of amssymb only look like their stand-ins, so they stay if the paper loads that package.
_LIKE = (
    "leqslant=leq geqslant=geq varkappa=kappa varnothing=emptyset hslash=hbar lll=ll ggg=gg "
    "approxeq=simeq thicksim=sim thickapprox=approx varpropto=propto bigstar=star"
)
STAND_INS |= {
    f"\\{name}": rf"\ifdefined\{name}\{name}\else\{like}\fi"
    for name, like in (pair.split("=") for pair in _LIKE.split())
}


def _symbol(token: str) -> str:
    if token not in SYMBOLS and token[0] in '\\%&#$"`':
        raise NotMathematicsError(f"{token}, which pbhopt does not know")
    return token if token.isascii() else rf"{{\mbox{{{escape(token)}}}}}"


_LATEX = Spelling(_symbol, escape, STAND_INS)


def label_in_latex(label: str, notes: list[str] | None = None) -> str:
    """A user's label. What stands between dollar signs is mathematics, or else gets a note."""
    parts = label_parts(label)
    parts[::2] = map(escape, parts[::2])
    for k in range(1, len(parts), 2):
        try:
            parts[k] = f"${respelled(parts[k], _LATEX)}$"
        except NotMathematicsError as trouble:
            if notes is not None:
                notes.append(set_as_text(parts[k], f"it has {trouble}"))
            parts[k] = escape(f"${parts[k]}$")
    return "".join(parts)


def label_notes(labels: Iterable[str | None]) -> list[str]:
    """A note on whatever LaTeX gets as plain text, of the mathematics in some labels."""
    notes: list[str] = []
    for label in dict.fromkeys(filter(None, labels)):
        label_in_latex(label, notes)
    return notes


def set_as_text(formula: str, reason: str) -> str:
    return (
        f"The label's ${formula}$ is set as plain text, since {reason}. Write it with standard "
        "commands, or write \\$ for a dollar sign."
    )
