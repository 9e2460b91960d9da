"""The wording of the notes on a result. What they report is found in `core`."""

from __future__ import annotations

import math
from collections.abc import Callable, Collection, Iterator
from functools import partial

import numpy as np

from pbhopt.core.arrays import Floats, Intervals, Mask
from pbhopt.core.models.abundance import Abundance
from pbhopt.core.models.findings import EvaporationEffect
from pbhopt.core.models.loads import MAJORITY, Assessment
from pbhopt.core.models.loose_ends import (
    NOTABLE_CHANGE,
)
from pbhopt.core.models.mergers import MergerFindings
from pbhopt.core.models.shapes import Values
from pbhopt.core.physics.constants import EVAPORATED_MASS
from pbhopt.core.problem import Bound
from pbhopt.core.tolerance import permits
from pbhopt.inputs.catalogue.claims import Claim
from pbhopt.inputs.configs.config import Config
from pbhopt.inputs.configs.table_rows import row_lacking_two_lines
from pbhopt.inputs.models.population import Degenerate, Population
from pbhopt.inputs.note import Doubt, Note, Sort, doubt_saying, notes_on_the_first
from pbhopt.inputs.units import GRAM
from pbhopt.outputs import words
from pbhopt.results.mergers import Mergers

LIKELY_GRAMS = 1e9  # M☉
_WORTH_A_MENTION = 0.01  # a share of ψ
_NOTABLE_SHARE = 0.1  # of the combined limit
# The merger rate holds for σ ≤ 1, which is a spread r ≤ e, and for f ≤ 0.1.
_WIDEST_SPREAD, _LARGEST_MERGER_F = math.e * (1 + 1e-6), 0.1
_SOME_EVENTS = 0.1
_NOTABLE_RATIO = 1.05  # of a table's two readings
_WHY_NO_HOLES = {
    "none": "the model is None",
    "table": "the table is all 0",
    "function": "ψ is 0 wherever it was sampled; a very narrow spike would need `min` and `max`",
}

WIDTH_IS_FOR_THE_BOUND = (
    "`width` bears only on f_max,all, the bound for any mass function. Your own mass function is "
    "tested as it is."
)


def no_shape_doubts(model: Population, found: Assessment) -> Iterator[Doubt]:
    """Where there are no holes, or infinitely many. Each reason for none is a kind of its own."""
    why = _WHY_NO_HOLES[model.shape] if isinstance(model, Degenerate) else "f is 0"
    sort, everywhere = Sort.RISK if "spike" in why else Sort.REMARK, np.full(len(found.f), True)
    yield doubt_saying(f"No holes form ({why}).", everywhere & found.asked.is_zero, sort)
    yield doubt_saying("Overproduced (f is infinite).", everywhere & found.asked.is_infinite)


def rows_far_apart(
    model: Population, found: Assessment, is_close: Callable[[float, float], Mask]
) -> Iterator[Doubt]:
    """Whether a table's own f, which was tested, hangs on what is taken to lie between its rows."""
    power_laws, trapezoids, may_be_smooth = model.readings() or (0, 0, False)

    def note(k: int) -> list[str]:
        f = found.asked.only(k).value
        gain = f / model.integral
        text = (
            f"The table's rows are far apart. It holds {trapezoids * gain:.4g} by the trapezoid "
            f"rule in ln M, but {power_laws * gain:.4g} with power laws between the rows, and "
            f"{f:.4g} is used. Tabulate it more finely."
        )
        return [Note(text)]

    if model.integral and power_laws:
        totals = np.array([power_laws, trapezoids, model.integral]) / model.integral
        decides, ratio = is_close(totals.min(), totals.max()), trapezoids / power_laws
        if is_coarse := may_be_smooth and ratio > _NOTABLE_RATIO:  # it may be out either way
            decides = decides | is_close(1 / ratio, ratio)
        yield Doubt("far apart", decides | is_coarse, note, Sort.RISK, decides)


def noisy_function(noise: float) -> Note:
    return Note(
        f"The function is noisy, by about {words.short(100 * noise, 1)}% where it matters, and "
        "that could change the verdict. Compute it to more digits."
    )


def evaporated_note(what: str, is_counted: bool = False, below: float = EVAPORATED_MASS) -> str:
    """The note that something is too light to be here today."""
    rider = "" if is_counted else " The limits are applied to them all the same."
    gone = f"Holes that formed below {words.mass(below, GRAM, 2)} have evaporated by now"
    return Note(f"{gone}, and {what} lies below that mass.{rider}")


def denied_evaporation(config: Config, names: Collection[str]) -> Note:
    """The note that some curves contradict `lightest_survivor`."""
    named = [name for name in config.names if name in names]
    return Note(
        f"{words.assume_evaporation(named)} Use limits that were made for such holes, and leave "
        f"{'these' if named[1:] else 'this'} out with `--exclude`.",
        "denied evaporation",
    )


def evaporated_windows(
    windows: Intervals, is_counted: bool = False, below: float = EVAPORATED_MASS
) -> list[str]:
    is_light = any(lo < below * (1 - 1e-6) for lo, _ in windows)
    return [evaporated_note("all or part of a window", is_counted, below)] if is_light else []


def bound_notes(config: Config, bound: Bound) -> list[str]:
    survivor = config.tester.lightest_survivor
    notes = evaporated_windows(bound.windows, below=survivor)
    if any(peak.mass < survivor for peak in bound.peaks):
        notes.append(evaporated_note("a peak of the optimum", below=survivor))
    if config.denied_evaporation:
        notes.append(denied_evaporation(config, config.denied_evaporation))
    if bound.shares:
        notes += notes_on_the_first(approximate_doubts(config, np.array([bound.shares])).values())
    if config.settings["evolve"]:
        notes.append("`evolve` applies to `check` and `scan`, and does not enter f_max,all.")
    if row := row_lacking_two_lines(config):
        lo, hi = map(words.short, row.settings["mass_range"])
        notes.append(
            f"These are the curves of row {words.display_name(row.name)} of the paper's Table 1. "
            "To get that row, add two lines to the config: "
            f"`mass_range: [{lo}, {hi}]` and `uncovered: {row.settings['uncovered']}`."
        )
    return notes


def approximate_doubts(config: Config, shares: Floats) -> dict[int, Doubt]:
    """Each limit for one mass only, by its position, where it has a tenth or more of the total."""
    text = (
        "was published for holes of one mass, so it is only approximate for a wide mass function."
    )
    return {
        j: doubt_saying(f"{curve.name} {text}", shares[:, j] >= _NOTABLE_SHARE)
        for j, curve in enumerate(config.constraints)
        if "approximate" in curve.flags
    }


def looks_like_grams(masses: Values) -> str:
    """A hint for ψ that lies above every curve, given the masses that came with no unit."""
    for key, values in masses.items():
        if (mass := float(np.min(values))) >= LIKELY_GRAMS:
            number = words.short(mass, 4)
            return f" The mass {number} looks like grams, but is read as M☉: write {key}={number}g."
    return ""


def placement_doubts(found: Assessment, masses: Values) -> Iterator[Doubt]:
    """Where each mass function lies. `masses` are those that came with no unit."""
    where, verdict = found.placement, np.array(found.verdict)
    masses = {key: np.broadcast_to(values, verdict.shape) for key, values in masses.items()}
    is_above = where.above > MAJORITY

    def beyond(sentence: str, k: int) -> list[str]:
        sides = {"below the lightest curve": where.below, "above the heaviest curve": where.above}
        least = _WORTH_A_MENTION * where.beyond[k]
        side = " or ".join(side for side, share in sides.items() if share[k] > least)
        lies = f"{words.percent(float(where.beyond[k]))} of ψ lies {side}"
        grams = looks_like_grams({key: masses[key][k] for key in masses}) if is_above[k] else ""
        return [Note(sentence.format(lies) + grams)]

    is_in_grams = is_above & np.any([mass >= LIKELY_GRAMS for mass in masses.values()], axis=0)
    is_partly_beyond = (where.beyond > _WORTH_A_MENTION) & (verdict != "excluded")
    sentences = {
        "Untested: {}, so these limits say nothing of it.": verdict == "untested",
        "f_max is not the whole story: {}, where no limit tests it.": (
            is_partly_beyond & (verdict != "untested")
        ),
        "{}.": is_in_grams & (verdict == "excluded"),
    }
    for sentence, holds in sentences.items():
        yield Doubt(sentence, holds, partial(beyond, sentence))


def past_bound_notes(config: Config, past_bound: float) -> Iterator[str]:
    """A note if some share of ψ, `past_bound`, is why f_max passes the bound."""
    if past_bound:
        yield Note(
            f"f_max passes f_max,all = {config.bound.upper_bound:.4g} only because "
            f"{words.percent(past_bound)} of ψ lies in uncovered masses or outside the mass range.",
        )


def mostly_evaporated(
    config: Config, found: Assessment, effect: EvaporationEffect | None, has_own_f: bool
) -> Note:
    """The note on one mass function that lies mostly among holes that are gone."""
    share = f"{words.percent(float(found.placement.evaporated[0]))} of ψ"
    gone = evaporated_note(share, below=config.tester.lightest_survivor)
    return Note(" ".join([gone, *evolution_notes(config, effect, found.asked, has_own_f)]))


def evolution_notes(
    config: Config, effect: EvaporationEffect | None, asked: Abundance, has_own_f: bool = False
) -> list[str]:
    """Say how evaporation bears on the answer, and which option then asks the right question."""
    if effect is None:
        return []
    f = words.short(asked.value, 4)
    remedy = f"give it as `--f-initial {f}`, in place of `--f`"
    if asked.is_own:
        remedy = "add `--evolve`"
    elif has_own_f:
        remedy = "give it as its `f_initial`"
    if effect.hardly_survives:
        left = f"{'next to nothing' if effect.surviving else 'nothing'} of ψ survives"
        if not config.tester.evolve:
            return [Note(f"If ψ and f are those at formation, {remedy}: {left}.")]
        taken = f"f = {f} is taken as today's, though {left}."
        return [Note(f"{taken} If that is the abundance at formation, {remedy}.")]
    change = f"make {'the limit' if asked.is_own else 'f_max'} {words.short(effect.limit)}"
    note = f"If ψ is the mass function at formation, add `--evolve`: that would {change}."
    if effect.surviving < 1 - NOTABLE_CHANGE and not asked.is_own:
        note += f" If f is at formation too, {remedy}."
    return [Note(note)]


def beta_prime_notes(config: Config) -> list[str]:
    """Name each curve of the user's that looks as if it were meant for masses at formation."""
    return [
        f"{curve.name} reaches below {words.mass(EVAPORATED_MASS, GRAM, 2)}, but its masses are "
        "taken as today's, and moved to those at formation. If they are those already, give it "
        "`epoch: formation`."
        for curve in config.constraints
        if curve.epoch != "formation" and curve.curve.span[0] < EVAPORATED_MASS
        if not (curve.is_shipped or config.tester.own_survivor)
    ]


def claim_note(claim: Claim) -> Note:
    """The note that a limit which has no curve would exclude a model."""
    text = f"A published limit that pbhopt has no curve for may exclude this: {claim.says}"
    return Note(f"{text} (arXiv:{claim.paper}). {claim.remark}".strip(), claim.paper)


def merger_notes(mergers: Mergers, spread: float, f_max_linear: float) -> Iterator[str]:
    """Notes on the merger test of an optimum. Caveats come only if it expects events."""
    yield from allowed_again_notes(mergers, f_max_linear)
    if max(mergers.expected, mergers.expected_heavy) >= _SOME_EVENTS:
        yield from merger_caveats(spread, mergers.f)


def allowed_again_notes(mergers: Mergers, f_max_linear: float) -> Iterator[str]:
    if (again := mergers.allowed_again) is not None:
        though = "" if permits(f_max_linear, again) else ", though the curves exclude that"
        yield Note(
            "More holes do not always give more mergers. At a larger f, the mergers no longer "
            f"exclude the model, as at f = {words.short(again)}{though}.",
        )


def allowed_again_doubts(found: Assessment) -> Iterator[Doubt]:
    """The same for the points of a scan, without the search for a larger allowed f."""
    if found.mergers:
        yield doubt_saying(
            "Mergers exclude a smaller f but not this one. More holes also break up more binaries, "
            "so they do not always give more mergers.",
            found.is_open & ~permits(found.f_max, found.f),
            Sort.RISK,
        )


def merger_caveats(spread: float, f: float) -> list[str]:
    return notes_on_the_first(_rough_merger_rate(np.array([spread]), np.array([f])))


def merger_doubts(found: Assessment, counted: MergerFindings) -> Iterator[Doubt]:
    """The caveats on the merger test of a batch, where it expects events."""
    has_events = counted.expected.greater >= _SOME_EVENTS
    for doubt in _rough_merger_rate(counted.spread, found.f):
        yield doubt._replace(holds=doubt.holds & has_events)


def _rough_merger_rate(spread: Floats, f: Floats) -> Iterator[Doubt]:
    """Where the merger rate is used outside what it was derived for."""
    yield doubt_saying(
        "The merger rate was derived for narrower mass functions (σ ≤ 1), and is rough here.",
        spread > _WIDEST_SPREAD,
    )
    yield doubt_saying(
        "The merger rate is rough above f = 0.1, where simulations disagree with it.",
        f > _LARGEST_MERGER_F,
    )


def at_points(count: int, out_of: str, example: str) -> str:
    """The words before a note on one point, as it stands for all the points that get its kind."""
    return f"At {example}: " if count == 1 else f"At {count:,} of {out_of}, such as {example}: "
