"""Models in LaTeX: a table of benchmark points that fits one column of a journal."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from typing import Any

from pbhopt.core.models.shapes import mass, number
from pbhopt.inputs.catalogue import shipped
from pbhopt.inputs.configs import alternatives
from pbhopt.inputs.labels import label_parts
from pbhopt.inputs.units import Unit
from pbhopt.outputs import words
from pbhopt.outputs.latex import width_of
from pbhopt.outputs.tex_column import COLUMN, GAP, across, box, in_one_column, line, typeset, widest
from pbhopt.outputs.tex_labels import label_in_latex, label_notes
from pbhopt.outputs.tex_text import escape, maths, parameter_in_maths
from pbhopt.results.base import Result
from pbhopt.results.check import Check

_FIGURES, _FAR_ABOVE = 4, 100
_HEADER = ("Model", "$f$", r"$f_{\mathrm{max}}$", "Verdict", "Main limit")
_AT_FORMATION, _AS_BETA_PRIME = "^*", r"^\dagger"
_MARKS = {
    _AT_FORMATION: "At formation, before any evaporation.",
    _AS_BETA_PRIME: r"These are $\beta'$ and its limit, in place of $f$.",
}
_ANALYSES = {"strict": "stronger", "relaxed": "weaker"}
_PEAK = mass(r"M_{\mathrm{peak}}")
_WIDTH = number(r"\sigma_{\ln M}")


def benchmark_table(results: Sequence[Check], unit: Unit) -> str:
    """A row for each model, with its parameters below it, and its main limit too if need be."""
    titles, marks = list(_HEADER), list(map(_mark, results))
    if set(marks) == {_AS_BETA_PRIME}:
        titles = [title.replace("$f", r"$\beta'") for title in titles]
        marks = [""] * len(marks)
    middle = [*_numbers(results, marks), list(map(_verdict, results))]
    limits = [curve_in_latex(r, None if _is_unconstrained(r) else r.limited_by) for r in results]
    room = COLUMN - sum(
        widest([title, *cells]) + GAP for title, cells in zip(titles[1:], middle, strict=False)
    )
    for_names = widest([_HEADER[0], *(word for result in results for word in _words(result))])
    for_limits = widest(["limit", *(word for limit in limits for word in _unbreakable(limit))])
    spare = room - for_names - for_limits - GAP
    header, for_names = (titles, for_names + spare / 2) if spare >= 0 else (titles[:-1], room)

    lines = []
    for result, f, f_max, verdict, limit in zip(results, *middle, limits, strict=True):
        cells = [box(_name(result), for_names), f, f_max, verdict]
        below = r"\par + ".join(_populations(result, unit))
        if spare >= 0:
            cells.append(box(limit, for_limits + spare / 2))
        elif not _is_unconstrained(result):
            below += rf"\par main limit: {limit}"
        lines += [line(*cells), across(r"\leftskip=1em " + below, len(header))]
    notes = [across(note, len(header)) for note in _footnotes(results, marks)]
    return in_one_column("lrrll"[: len(header)], [[line(*header)], lines], notes)


def notes_on_labels(results: Sequence[Check]) -> list[str]:
    """Notes on the labels that `benchmark_table` sets as plain text."""
    named = {result.limited_by for result in results}
    named |= {other.because_of for result in results for other in result.changed_under.values()}
    of_curves = [_entry(results[0], name).get("label") for name in sorted(filter(None, named))]
    return label_notes([*(result.label for result in results), *of_curves])


def _numbers(results: Sequence[Check], marks: Sequence[str]) -> tuple[list[str], list[str]]:
    """The columns of f and of f_max, or of β′ and its limit."""
    abundances, limits = [], []
    for result, mark in zip(results, marks, strict=True):
        f, limit = result.quoted
        abundances.append(typeset(words.short(f, 3), mark))
        if _is_unconstrained(result):
            limits.append(r"$\gg 1$" if result.beta_prime is None else "--")
        else:
            limits.append(typeset(words.limit_beside(limit, f, figures=3), mark))
    return abundances, limits


def _is_unconstrained(result: Check) -> bool:
    """Whether its limit is so far above all the dark matter that its digits mean nothing."""
    if result.beta_prime is not None:
        return result.beta_prime_max == math.inf
    return result.f_max > _FAR_ABOVE and result.verdict != "excluded"


def _mark(result: Check) -> str:
    if result.beta_prime is not None:
        return _AS_BETA_PRIME
    return _AT_FORMATION if result.is_at_formation else ""


def _verdict(result: Check) -> str:
    verdict = result.verdict.replace("model-dependent", "model-dep.")
    marks = ",".join(kind[0] for kind in result.changed_under)
    return rf"{verdict}$^{{\mathrm{{{marks}}}}}$" if marks else verdict


def curve_in_latex(result: Result, name: str | None, *, cited: bool = False) -> str:
    """A curve by its label, and if it is `cited`, with its paper."""
    if name is None:
        return "none"
    if name == "mergers":
        return "merger test"
    entry = _entry(result, name)
    label, source = entry.get("label"), entry.get("source")
    if name in shipped.curve_names() and not entry.keys() & {"file", "points"}:
        curve = shipped.constraint(name)
        label, source = label or shipped.label_of(curve, in_text=cited), source or curve.source
    text = label_in_latex(label) if label else escape(name)
    return f"{text} ({escape(source)})" if cited and source else text


def _entry(result: Result, name: str) -> dict[str, Any]:
    entries = (entry for entry in result.config["constraints"] if isinstance(entry, dict))
    return next((entry for entry in entries if entry["name"] == name), {})


def _footnotes(results: Sequence[Check], marks: Sequence[str]) -> list[str]:
    notes = []
    if any(words.tabulated(result.reading) for result in results):
        notes.append(
            rf"For a numerical mass function, $\mathrm{{d}}f/\mathrm{{d}}\ln M$ is greatest at "
            rf"${_PEAK.symbol}$, and ${_WIDTH.symbol}$ is the standard deviation of $\ln M$."
        )
    notes += [f"${mark}${meaning}" for mark, meaning in _MARKS.items() if mark in marks]
    if gone := [_name(r) for r in results if r.evaporated_share and r.beta_prime is None]:
        notes.append(f"Most or all of the holes in {words.listing(gone)} are gone today.")
    if denied := {curve_in_latex(r, name): r for r in results for name in r.assumes_evaporation}:
        notes.append(words.assume_evaporation(list(denied)))
    for kind, analyses in _ANALYSES.items():
        changed = [result for result in results if kind in result.changed_under]
        if changes := words.grouped((_change(result, kind), _name(result)) for result in changed):
            name = alternatives.set_of(kind, str(alternatives.modern_set(results[0].config)))
            clauses = [
                f"{words.listing(names)} {'are' if names[1:] else 'is'} {change}"
                for change, names in changes.items()
            ]
            notes.append(
                rf"$^{{\mathrm{{{kind[0]}}}}}$Under the {kind} set, \texttt{{{name}}}, which takes "
                f"the {analyses} published analyses, {'; '.join(clauses)}."
            )
    return notes


def _change(result: Check, kind: str) -> str:
    """The verdict under another set, and the limit that is responsible."""
    other = result.changed_under[kind]
    if other.because_of == "mergers":
        return f"{other.verdict}, {words.TEST_IS_OFF}"
    if other.instead:
        new, old = (
            curve_in_latex(result, other.instead, cited=True),
            curve_in_latex(result, other.because_of),
        )
        cause = f", with {new} in place of {old}"
    elif other.because_of:
        is_lost = other.because_of in (curve.name for curve in result.constraints)
        curve = curve_in_latex(result, other.because_of, cited=True)
        cause = f" {'without' if is_lost else 'by'} {curve}"
    else:
        cause = ""
    relief = ", and without the merger test" if result.is_relieved_of_mergers(kind) else ""
    return other.verdict + cause + relief


def _populations(result: Check, unit: Unit) -> list[str]:
    """Each population's shape and parameters. In a sum, each has its own f too."""
    each: list[tuple[Any, words.Reading]] = [
        ({"shape": result.shape, **result.parameters}, result.reading)
    ]
    if "populations" in result.parameters:
        each = words.populations(result.parameters, result.reading)
    described = []
    for values, reading in each:
        shape, shown = values["shape"], words.unit_for(unit, reading)
        items = [
            parameter_in_maths(*pair, shown, _FIGURES) for pair in words.as_given(shape, values)
        ]
        if reading and "peak" in reading:
            shape = "numerical"
            items = [
                parameter_in_maths(p, reading[k], shown, 2)
                for p, k in ((_PEAK, "peak"), (_WIDTH, "width"))
            ]
        symbols = {"beta_prime": r"\beta'", "f": "f", "f_initial": r"f_{\mathrm{initial}}"}
        if key := next((key for key in symbols if key in values), None):
            items.append(f"{symbols[key]} = {maths(words.short(values[key], 3))}")
        described.append(", ".join([escape(shape), *(rf"\mbox{{${item}$}}" for item in items)]))
    if result.function:
        described[0] = (
            f"{_theory(result.function, result.function_parameters or {})}: {described[0]}"
        )
    return described


def _theory(function: str, values: dict[str, Any]) -> str:
    items = [
        rf"\mbox{{{escape(key)} = ${maths(words.short(value, 6))}$}}"
        if isinstance(value, float) and math.isfinite(value)
        else escape(f"{key} = {value}")
        for key, value in values.items()
    ]
    return ", ".join([escape(function), *items])


def _name(result: Check) -> str:
    return label_in_latex(result.label) if result.label else breakable(escape(str(result.model)))


def _words(result: Check) -> list[str]:
    """The parts of a model's name that cannot be broken across lines."""
    parts = label_parts(result.label) if result.label else [str(result.model)]
    return [escape(word) for text in parts[::2] for word in text.split()] + parts[1::2]


def _unbreakable(tex: str) -> list[str]:
    return re.findall(r"(?:\$.*?\$|\S)+", tex)


def breakable(tex: str) -> str:
    """A file's name has no spaces at which to end a line."""
    return tex.replace(r"\_", r"\_\allowbreak{}") if width_of(tex) > COLUMN / 3 else tex
