"""What a change to the limits does, in LaTeX: a table that fits one column of a journal."""

from __future__ import annotations

from pbhopt.core.arrays import Intervals
from pbhopt.inputs.catalogue import shipped
from pbhopt.inputs.units import Unit
from pbhopt.outputs import words
from pbhopt.outputs.benchmarks import breakable, curve_in_latex
from pbhopt.outputs.tex_column import COLUMN, GAP, across, box, in_one_column, line, typeset
from pbhopt.outputs.tex_text import escape, maths, unit_in_maths
from pbhopt.outputs.windows import by_survival, lightest_survivor
from pbhopt.results.impact import CurveLead, Impact, Outcome

_COLUMNS, _FIRST_COLUMN = 4, 42  # the second is in points


def impact_table(result: Impact, after: Outcome, unit: Unit) -> str:
    """The windows and any bound, before and after the change, and each changed curve's gain."""
    outcomes = {"Before": result.before, "After": after}
    one = "One peak" if result.config.get("width", "none") != "none" else "Holes of one mass"
    parts = [
        [across(f"{one} may be all the dark matter at", _COLUMNS)],
        [_beside(when, _windows(result, outcome, unit)) for when, outcome in outcomes.items()],
    ]
    if after.bounded or result.before.bounded:
        parts.append([line("", r"$f_{\mathrm{mono}}$", r"$f_{\mathrm{max,all}}$", "$f = 1$")])
        parts.append([line(when, *_bound(outcome)) for when, outcome in outcomes.items()])
    if result.leads:
        parts.append([line("Gain", f"at $M/{unit_in_maths(unit)}$", "$f$ before", "$f$ after")])
        parts.append([text for lead in result.leads for text in _lead(result, lead, unit)])
    notes = [across(" ".join(_notes(result, after, unit)), _COLUMNS)]
    return in_one_column("l" * _COLUMNS, parts, notes)


def _beside(first: str, text: str) -> str:
    wide = box(text, COLUMN - _FIRST_COLUMN - 2 * GAP)
    return line(first, rf"\multicolumn{{{_COLUMNS - 1}}}{{l@{{}}}}{{{wide}}}")


def _masses(intervals: Intervals, unit: Unit) -> str:
    spans = [words.interval([end * unit.per_solar_mass for end in ends]) for ends in intervals]
    each = [" to ".join(f"${maths(end)}$" for end in span.split(" to ")) for span in spans]
    return rf"{', '.join(each)}\,${unit_in_maths(unit)}$"


def _windows(result: Impact, outcome: Outcome, unit: Unit) -> str:
    lasting, gone = by_survival(outcome.windows, lightest_survivor(result))
    parts = [_masses(lasting, unit) if lasting else "none"]
    if gone:
        parts.append(f"open, but gone today: {_masses(gone, unit)}")
    if outcome.uncovered and result.config["uncovered"] == "skip":
        parts.append(f"no limit, and left out: {_masses(outcome.uncovered, unit)}")
    return r"\par ".join(parts)


def _bound(outcome: Outcome) -> list[str]:
    if not outcome.bounded:
        return ["no bound", "no bound", "allowed"]
    limits = (words.limit_beside(f, figures=3) for f in (outcome.f_mono, outcome.f_max_all))
    return [*map(typeset, limits), "excluded" if outcome.excluded else "allowed"]


def _lead(result: Impact, lead: CurveLead, unit: Unit) -> list[str]:
    changes = ["added"] if lead.name in result.added else []
    if lead.name in result.scaled:
        changes.append(f"multiplied by {typeset(words.short(result.scaled[lead.name], 6))}")
    is_own = any(curve.name == lead.name and curve.file for curve in result.constraints)
    is_shipped = lead.name in shipped.curve_names() and not is_own
    kind = (
        " (a projection)"
        if is_shipped and "projection" in shipped.constraint(lead.name).flags
        else ""
    )
    name = f"{breakable(curve_in_latex(result, lead.name))}{kind}, {' and '.join(changes)}"
    if lead.extrapolated:
        name += f"; it leads by extrapolation at {_masses(lead.extrapolated, unit)}"
    if lead.gain and lead.gain_mass:
        gain, limit, before = map(typeset, words.gain_figures(lead))
        mass = typeset(words.short(lead.gain_mass * unit.per_solar_mass))
        return [across(name, _COLUMNS), line(gain, mass, before, limit)]
    outcome = "it is weaker" if lead.weaker else "no gain" if "gain" in vars(lead) else "unknown"
    return [across(f"{name}: {outcome}", _COLUMNS)]


def _notes(result: Impact, after: Outcome, unit: Unit) -> list[str]:
    name, masses = escape(words.display_name(result.name)), (result.config["mass_range"],)
    assumed = "".join(f", {escape(text)}" for text in words.assumptions(result))
    notes = [rf"Limits: \texttt{{{name}}}, from {_masses(masses, unit)}{assumed}."]
    if after.bounded or result.before.bounded:
        notes.append(
            r"$f_{\mathrm{mono}}$ is the bound for one mass, and $f_{\mathrm{max,all}}$ that for "
            f"any mass function ({escape(words.prescription(result))})."
        )
    if any(lead.gain for lead in result.leads):
        notes.append(
            "The gain is the largest ratio of the strongest earlier limit, taken as $f = 1$ at "
            "most, to the new one."
        )
    return notes
