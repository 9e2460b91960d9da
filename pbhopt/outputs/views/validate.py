"""The screen of `validate`."""

from __future__ import annotations

from pbhopt.inputs.units import MSUN, Unit
from pbhopt.outputs import words
from pbhopt.outputs.report import BLANK, Block, Listing, Paragraph, Report
from pbhopt.outputs.views.common import BAD, GOOD, sheet_of, small_print, title
from pbhopt.results.validate import Validation

_COLUMNS = (
    "name", "ratio", "f_monte_carlo", "f_wolfe", "f_max_all", "l2_distance", "acceptance_rate",
    "steps", "seed",
)  # fmt: skip


def report(result: Validation, unit: Unit = MSUN) -> Report:
    """The result of `validate`, laid out for every format."""
    values = (result.f_monte_carlo, result.f_wolfe, result.f_max_all)
    count = len(result.history)
    # Most of the climb comes early, so the rows are spaced by doubling.
    shown = sorted({*(2**k - 1 for k in range(count.bit_length())), count - 1})
    history = [
        [
            f"{c.step:,}",
            f"{c.ratio:.7f}",
            words.number(c.l2_distance, 3),
            words.percent(c.acceptance_rate),
        ]
        for c in (result.history[index] for index in shown)
    ]
    agrees = "agrees with Wolfe" if result.converged else "stays below Wolfe, but has not converged"
    reached = words.percent(result.f_wolfe / result.f_max_all)
    screen: list[Block] = [
        *title(result, words.counted(result.config["bins"], "bin"), unit),
        BLANK,
        Listing(
            ["ratio", "Monte Carlo", "Wolfe, same bins", "exact f_max,all"],
            [[f"{result.ratio:.7f}", *(words.number(value, 6) for value in values)]],
            "rrrr",
        ),
        BLANK,
        Paragraph(f"The Monte Carlo {agrees}.", GOOD if result.converged else BAD),
        Paragraph(f"The bins' centres reach {reached} of the exact bound."),
        BLANK,
        Listing(["step", "ratio", "L² distance", "accepted per 1e4 steps"], history, "rrrr"),
        BLANK,
        *small_print(
            [
                f"Step size {result.step_size:g}, least gain {result.min_gain:g}, seed "
                f"{result.seed}; {words.counted(len(result.weights), 'covered bin')}."
            ]
        ),
    ]
    sheet = sheet_of([{key: getattr(result, key) for key in _COLUMNS}], [result])
    return Report(result, sheet, screen, result.warnings)
