"""Text that is not plain rows: Mathematica's lists, ECSV's header, and formats to be refused."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import takewhile
from typing import NamedTuple

import yaml

from pbhopt.errors import InputError
from pbhopt.inputs.text import WEBPLOTDIGITIZER_PROJECT, quote


class Line(NamedTuple):
    """A line of a file, with its number."""

    number: int
    text: str
    is_comment: bool = False
    after_break: bool = False  # a blank line or a comment separates it from the row before


# Each has a pattern that must occur this often.
_OTHER_FORMATS = (
    (r'"(datasetColl|dataSeries)"\s*:', 1, WEBPLOTDIGITIZER_PROJECT),
    (
        r"(?m)^(in)?dependent_variables\s*:",
        1,
        "this is a HEPData YAML table. Download it from HEPData as CSV.",
    ),
    (
        r"(?m)^[ \t]+xystring\s*:",
        2,
        "this is a YAML collection of several curves. Export the rows of each curve to a file of "
        "its own, as a mass and a limit on each line.",
    ),
    (
        r'\A\s*\[?\s*\{\s*"[^"\n]*"\s*:',
        1,
        "this is JSON. Export the curve as CSV, with a mass and a limit on each line.",
    ),
    (
        r"(?m)^[ \t]*mass/spin\b",
        1,
        "this is a BlackHawk table, which holds numbers of holes in each bin and not ψ. Sum over "
        "spins and multiply each number by its mass; on a logarithmic grid, that is `per=lnM`.",
    ),
)
_BRACE_START = re.compile(r"(?:\s*(?:#|%|//)[^\n]*\n)*\s*(?:\w+\s*=\s*)?(?=\{)")
_MATHEMATICA_COMMENT = re.compile(r"\(\*.{0,10000}?\*\)", re.DOTALL)
_BRACE_TOKEN = re.compile(r'\{((?:"[^"]*"|[^{}"])*)\}|[{}]|[^\s,;{}]+')


def refuse_other_formats(text: str, name: str, *, may_be_json: bool = False) -> None:
    for pattern, count, advice in _OTHER_FORMATS:
        if len(re.findall(pattern, text)) >= count and not (may_be_json and "JSON" in advice):
            raise InputError(f"{name}: {advice}")


def mathematica_lines(text: str, name: str) -> list[Line] | None:
    """`{{1., 0.5}, {10., 0.1}}` as a line per point, with tabs between cells. None if it is not."""
    if "{" not in text:
        return None
    text = _MATHEMATICA_COMMENT.sub(lambda comment: "\n" * comment[0].count("\n"), text)
    start = _BRACE_START.match(text)
    if not start or not re.search(r"\{\s*[-+.\d]", text):
        return None
    lines = enumerate(text[: start.end()].split("\n")[:-1], 1)
    comments = [Line(number, line.lstrip("#%/ \t"), is_comment=True) for number, line in lines]
    return comments + list(_points_in_braces(text, start.end(), name))


def _points_in_braces(text: str, position: int, name: str) -> Iterator[Line]:
    number, list_ended = 1 + text.count("\n", 0, position), False
    for token in _BRACE_TOKEN.finditer(text, position):
        number, position = number + text.count("\n", position, token.start()), token.start()
        if token[1] is not None:
            cells = (" ".join(cell.split()) for cell in token[1].replace("\\\n", "").split(","))
            yield Line(number, "\t".join(cells), after_break=list_ended)
            list_ended = False
        elif token[0] == "}":
            list_ended = True
        elif token[0] not in ("{", "\\"):
            raise InputError(
                f"{name}, line {number}: {quote(token[0])} is not part of a Mathematica list of "
                'points. Keep one list, or write it with Export["curve.csv", list].'
            )


def ecsv_names(text: str, name: str) -> list[str]:
    """The columns that an ECSV header declares, each as `name [unit]`."""
    if not re.match(r'\s*"?# %ECSV', text):
        return []
    lines = list(takewhile(lambda line: line.startswith("#"), text.lstrip().split("\n")))
    header = "\n".join(line[2:] for line in lines[1:] if not line.startswith("##"))
    try:
        columns = yaml.load(header, Loader=yaml.BaseLoader)["datatype"]  # builds only text
        return [c["name"] + (" [" + c["unit"] + "]" if c.get("unit") else "") for c in columns]
    except (yaml.YAMLError, RecursionError, LookupError, TypeError, AttributeError):
        raise InputError(
            f"{name}, line 1: this ECSV header is broken, so the units are unknown. Write the "
            "file again, or remove the header and set `mass_unit`."
        ) from None
