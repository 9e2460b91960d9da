"""The screen of `robustness`."""

from __future__ import annotations

from pbhopt.core.solver.prescriptions import PRESCRIPTIONS
from pbhopt.inputs.catalogue import shipped
from pbhopt.inputs.units import MSUN, Unit
from pbhopt.outputs import readings, words
from pbhopt.outputs.report import BLANK, Block, Cell, Listing, Paragraph, Report
from pbhopt.outputs.views.common import (
    GONE,
    GOOD,
    UNSURE,
    curve_replaced,
    mergers_left_out,
    newer_set,
    scope,
    sheet_of,
    small_print,
    theory_line,
    title,
)
from pbhopt.results.robustness import ModelRobustness, ModelVariant, Robustness, Variant


def report(result: Robustness, unit: Unit = MSUN) -> Report:
    """The result of `robustness`, laid out for every format."""
    rows = [
        [
            v.variant,
            words.limit_beside(v.f_max_all),
            v.verdict,
            words.masses(v.uncovers, unit) if v.uncovers else "",
        ]
        for v in result.variants
    ]
    caveats = [
        f"Doubted (discredited, disputed or projected): {', '.join(variant.without)}."
        for variant in result.variants
        if variant.variant == "without doubted curves"
    ]
    if result.variants[0].verdict == "unbounded":
        caveats.append("Some masses are uncovered. To test the rest, add --mass-range LO HI.")
    elif any(v.uncovers for v in result.variants) and result.config["uncovered"] == "skip":
        caveats.append("Masses that a variant uncovers count as open, and are not skipped.")
    caveats += mergers_left_out(result)
    screen: list[Block] = [
        Paragraph(summary(result, unit), GOOD if result.holds else UNSURE),
        BLANK,
        *title(result, words.counted(len(rows), "variant"), unit),
        BLANK,
        Listing(["variant", "f_max,all", "f = 1", "uncovers"], rows, "lrll"),
    ]
    if remarks := [*caveats, *newer_set(result)]:
        screen += [BLANK, *small_print(remarks)]
    records: list[dict[str, Cell]] = [
        {"variant": v.variant, "f_max_all": v.f_max_all, "verdict": v.verdict}
        for v in result.variants
    ]
    sheet = sheet_of(records, [result])
    return Report(result, sheet, screen, result.warnings, [summary(result, unit), *caveats])


def summary(result: Robustness, unit: Unit) -> str:
    """The sentence that says whether the verdict holds."""
    narrowed = scope(result, result.skipped, unit)
    given, other = "allowed", "excluded"
    if result.variants[0].verdict == "excluded":
        given, other = other, given
    if result.holds:
        return f"f = 1 is {given}, and that holds in every variant{narrowed}."
    causes = [_phrase(variant) for variant in result.variants if variant.flips]
    return f"f = 1 is {given} as given, but {other} {words.listing(causes, 'or')}{narrowed}."


def model_report(result: ModelRobustness, unit: Unit = MSUN) -> Report:
    """The result of `robustness` for a model, laid out for every format."""
    at_formation = result.f_initial is not None
    f = result.f if result.f_initial is None else result.f_initial
    shown, asked, heading = result.variants, words.abundance(f, at_formation), "f_max"
    if result.beta_prime is not None:
        f, asked, heading = result.beta_prime, words.beta_prime(result.beta_prime), "β′_max"
    elif at_formation:
        heading = "f_max/S"
    if result.config["mergers"] == "report":  # the test decides nothing as it is
        shown = tuple(v for v in shown if v.variant != "mergers off")
    rows = [
        [
            v.variant,
            words.limit_beside(v.beta_prime_max or v.limit, f),
            v.verdict,
            "yes" if v.flips else "",
        ]
        for v in shown
    ]
    described = readings.mass_function(result.shape, result.parameters, unit, result.reading)
    sentence = _model_summary(result, asked)
    if any(v.variant.startswith("mergers") and v.flips for v in result.variants):
        sentence += " The merger test is our own, and unpublished."
    screen: list[Block] = [
        Paragraph(sentence, GOOD if result.holds else UNSURE),
        BLANK,
        *title(result, words.counted(len(rows), "variant"), unit, with_range=False),
        *theory_line(result),
        Paragraph(f"Mass function: {described}"),
        *map(Paragraph, curve_replaced(result)),
        BLANK,
        Listing(["variant", heading, "verdict", "flips"], rows, "lrll"),
    ]
    records: list[dict[str, Cell]] = [
        {"variant": v.variant, "f_max": v.f_max, "verdict": v.verdict, "flips": v.flips}
        for v in result.variants
    ]
    later: list[dict[str, Cell]] = [
        {"f_max_initial": v.limit} for v in result.variants if at_formation
    ]
    if result.beta_prime is not None:
        for row, variant in zip(later, result.variants, strict=True):
            row |= {"beta_prime": result.beta_prime, "beta_prime_max": variant.beta_prime_max}
    return Report(result, sheet_of(records, [result], later), screen, result.warnings, [sentence])


def _model_summary(result: ModelRobustness, abundance: str) -> str:
    start = f"{abundance} is {result.variants[0].verdict}"
    if result.evaporated_share and result.beta_prime is None:
        start = f"{GONE} {start}"
    if result.holds:
        return f"{start}, and that holds in every variant."
    causes = words.grouped((v.verdict, _phrase(v)) for v in result.variants if v.flips)
    others = [f"{verdict} {words.listing(phrases, 'or')}" for verdict, phrases in causes.items()]
    return f"{start} as given, but {', and '.join(others)}."


def _phrase(variant: Variant | ModelVariant) -> str:
    name = variant.variant
    if variant.without:
        return name
    if isinstance(variant, ModelVariant) and variant.because_of == "mergers":
        return f"under {name} ({words.TEST_IS_OFF})"
    if name.endswith("evolved"):
        return f"if {name}"
    return f"{'under' if name in (*PRESCRIPTIONS, *shipped.UNDATED) else 'with'} {name}"
