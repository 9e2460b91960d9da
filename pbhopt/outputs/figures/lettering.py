"""Users' names and labels, as matplotlib has to be given them."""

from __future__ import annotations

import re
from contextlib import suppress

import matplotlib
from matplotlib.mathtext import MathTextParser

from pbhopt.inputs import mathematics
from pbhopt.inputs.labels import label_parts
from pbhopt.inputs.mathematics import NotMathematicsError, Spelling, respelled
from pbhopt.inputs.text import without_controls
from pbhopt.outputs.tex_labels import label_in_latex, set_as_text
from pbhopt.outputs.tex_text import escape

# For what some matplotlib that we support lacks. It chooses all sizes itself.
_STAND_INS = dict.fromkeys(mathematics.WORDS, r"\mathrm{#1}") | {
    r"\textit": r"\mathit{#1}", r"\emph": r"\mathit{#1}", r"\textbf": r"\mathbf{#1}",
    r"\textsf": r"\mathsf{#1}", r"\texttt": r"\mathtt{#1}", r"\bm": r"\boldsymbol{#1}",
    r"\tfrac": r"\frac{#1}{#2}", r"\stackrel": r"\overset{#1}{#2}",
    r"\le": r"\leq", r"\ge": r"\geq", r"\ne": r"\neq", r"\gets": r"\leftarrow",
    r"\land": r"\wedge", r"\lor": r"\vee", r"\&": "&",
    r"\lvert": r"\vert", r"\rvert": r"\vert", r"\lVert": r"\Vert", r"\rVert": r"\Vert",
} | dict.fromkeys(mathematics.SIZES | mathematics.STYLES, " ")  # fmt: skip
_MATHTEXT = Spelling(str, lambda words: re.sub(r"[ %#_${}]", r"\\\g<0>", words), _STAND_INS)


def literal(text: str) -> str:
    """Plain text, which neither matplotlib nor LaTeX may read as markup."""
    if matplotlib.rcParams["text.usetex"]:
        return escape(text)
    return without_controls(text).replace("$", r"\$")


def beta_prime() -> str:
    """β′ within mathematics. In the STIX fonts, the prime is raised already."""
    is_raised = matplotlib.rcParams["mathtext.fontset"] == "stix"
    return r"\beta{\prime}" if is_raised and not matplotlib.rcParams["text.usetex"] else r"\beta'"


def shown(name: str, label: str | None, notes: list[str]) -> str:
    """What a curve or a model is called. A name is all text; a label may hold mathematics."""
    if label is None:
        return literal(name)
    if matplotlib.rcParams["text.usetex"]:
        return label_in_latex(label, notes)
    parts = label_parts(label)
    parts[::2] = map(literal, parts[::2])
    parts[1::2] = (_drawable(formula, notes) for formula in parts[1::2])
    return "".join(parts)


def _drawable(formula: str, notes: list[str]) -> str:
    """Mathematics in a spelling that matplotlib can draw, or else as plain text."""
    spellings = [formula]
    with suppress(NotMathematicsError):
        spellings.insert(0, respelled(formula, _MATHTEXT))
    for spelling in spellings:
        with suppress(ValueError, RecursionError):
            MathTextParser("path").parse(f"${spelling}$")
            return f"${spelling}$"
    notes.append(set_as_text(formula, "matplotlib cannot draw it"))
    return literal(f"${formula}$")


def for_any_legend(text: str) -> str:
    """A line's label. One that began with _ would be left out of the user's own legend."""
    return " " + text if text.startswith("_") else text
