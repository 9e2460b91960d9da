"""`validate`: the Monte Carlo check of the paper's appendix A.1."""

from __future__ import annotations

import os
from typing import TYPE_CHECKING

import numpy as np

from pbhopt.api.result import Progress, common_fields, require_prescription
from pbhopt.api.solve import bound_of
from pbhopt.core.curve import g_vectors
from pbhopt.core.solver.hull import min_norm_point
from pbhopt.core.solver.montecarlo import climb
from pbhopt.core.tolerance import CLOSURE
from pbhopt.errors import ComputationError, InputError
from pbhopt.inputs import size_caps
from pbhopt.inputs.configs.config import ConfigLike, load_config
from pbhopt.inputs.configs.settings import Settings, Unpack
from pbhopt.inputs.fields import option
from pbhopt.legacy import old_name
from pbhopt.outputs.figures import save_figure
from pbhopt.outputs.figures.options import figure_options
from pbhopt.results.validate import Bin, Checkpoint, Validation

_CONVERGED = 0.999


def validate(
    config: ConfigLike,
    *,
    steps: int = 1_000_000,
    step_size: float = 0.01,
    min_gain: float = 1e-10,
    seed: int = 0,
    plot: str | os.PathLike[str] | None = None,
    progress: Progress | None = None,
    plot_unit: str | None = None,
    **settings: Unpack[Settings],
) -> Validation:
    """Check the solver against a direct Monte Carlo, as the paper's appendix A.1 does.

    Random steps raise f on the config's `bins`, and the result is compared with Wolfe's algorithm
    on the same bins.

    Parameters
    ----------
    config : str, path, mapping or Limits
        The limits: a shipped name such as "latest" or "ABC", the path of a YAML config or of a
        curve file, a mapping of config keys, or the result of `load`.
    steps : int
        How many steps to try.
    step_size : float
        The width of a step, relative to what its bin holds.
    min_gain : float
        The least rise in f for which a step is kept.
    seed : int
        The same seed gives the same result.
    plot : path, optional
        A .png, .pdf or .svg file for the paper's Figures 2 and 3.
    progress : callable, optional
        Called as ``progress(done, total)`` while the work goes on.
    plot_unit : str, optional
        The figure's mass unit, such as "g".
    **settings
        Config keys, which override the config's own. `Settings` lists them.

    Returns
    -------
    Validation

    Raises
    ------
    ComputationError
        If the Monte Carlo beats the bound, which would mean that the bound is wrong.

    Examples
    --------
    >>> pbhopt.validate("ABC", steps=20_000).ratio <= 1
    True
    """
    steps, seed = option(steps, "steps").integer(1, size_caps.STEPS), option(seed, "seed").seed()
    step_size = option(step_size, "step_size").positive(1e-9, 1)
    min_gain = option(min_gain, "min_gain").number(0, 1)
    options = figure_options(plot, plot_unit, None) if plot is not None else None
    setup = load_config(config, settings)
    require_prescription(setup, "validate", "quadrature")
    if setup.problem.width:
        raise InputError(
            f"{setup.source}: `validate` does not support `width`, since its Monte Carlo moves "
            "sharp peaks. Use `--width none`."
        )
    exact = bound_of(setup)
    if not exact.bounded:
        raise InputError(
            f"{setup.source}: f is unbounded, so there is no bound to validate. "
            "Use `--uncovered skip`, or a `--mass-range` that the curves cover."
        )
    edges = setup.problem.bin_edges()
    masses = np.sqrt(edges[:-1] * edges[1:])
    g = g_vectors(setup.problem.curves, masses)
    covered = g.any(axis=1)
    if not covered.any():
        raise InputError(f"{setup.source}: no bin's centre lies on a curve. Raise `--bins`.")
    masses, g = masses[covered], g[covered]

    wolfe = min_norm_point(g)
    f_wolfe = 1 / float(np.linalg.norm(wolfe.point))
    history = []
    for state in climb(g, steps, step_size, min_gain, seed):
        if state.f > min(f_wolfe, exact.upper_bound) * (1 + CLOSURE):
            raise ComputationError(
                f"the Monte Carlo beat the bound at step {state.step:,}: it reached f = "
                f"{state.f:.12g}, against {f_wolfe:.12g} on the bins and {exact.upper_bound:.12g} "
                "over all masses. This is a fault in pbhopt; please report it with the config."
            )
        distance = np.linalg.norm(state.weights - wolfe.weights) / np.linalg.norm(wolfe.weights)
        history.append(
            Checkpoint(state.step, state.f / f_wolfe, float(distance), state.acceptance_rate)
        )
        if progress:
            progress(state.step, steps)

    last = history[-1]
    stalled = "The Monte Carlo has not converged. Raise `--steps`, or lower `--min-gain`."
    result = Validation(
        **common_fields(setup, *([] if last.ratio >= _CONVERGED else [stalled])),
        ratio=last.ratio,
        converged=last.ratio >= _CONVERGED,
        f_monte_carlo=state.f,
        f_wolfe=f_wolfe,
        f_max_all=exact.f_max_all,
        l2_distance=last.l2_distance,
        acceptance_rate=last.acceptance_rate,
        steps=steps,
        step_size=step_size,
        min_gain=min_gain,
        seed=seed,
        history=tuple(history),
        weights=tuple(map(Bin, masses.tolist(), state.weights.tolist(), wolfe.weights.tolist())),
    )
    if options is not None:
        from pbhopt.outputs.figures.convergence import convergence_figure

        save_figure(convergence_figure(result, options.unit), options.output)
    return result


if not TYPE_CHECKING:  # or mypy would accept any name from here
    __getattr__ = old_name
