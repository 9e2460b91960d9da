"""Which limits a figure shows, and which of them it shows as one."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from pbhopt.core.arrays import Floats, join_intervals, subtract_intervals
from pbhopt.core.curve import Curve
from pbhopt.core.outline import lower_envelope
from pbhopt.core.physics.detector import SEARCHED_MASSES
from pbhopt.inputs.catalogue import shipped
from pbhopt.inputs.catalogue.constraint import PROBES
from pbhopt.inputs.configs.changes import with_only
from pbhopt.inputs.configs.config import Config
from pbhopt.outputs.figures.contents import ENVELOPE, MERGERS, DrawnLimit, FigureOptions

_MERGER_SAMPLES = 241
_MOST_IN_LEGEND = 5
_MOST_EMPHASISED = 4


def is_by_probe(config: Config, options: FigureOptions) -> bool:
    """Whether to draw envelopes, which is the default for the dated sets."""
    if options.group:
        return options.group == "probe"
    return any(map(shipped.is_dated, config.settings["sets"]))


def limits_of(config: Config, curves: Sequence[Curve], *, on_top: bool = False) -> list[DrawnLimit]:
    """A config's constraints, with the `curves` to draw for them. An overlay goes `on_top`."""
    own = [c.name for c in config.constraints if c.standing == "own" and c.group == "own"]
    stand_out = len(own) <= _MOST_EMPHASISED and (len(own) < len(curves) or on_top)
    return [
        DrawnLimit(
            c.name, c.group, curve, c.probe, shipped.label_of(c), c.color,
            is_projection=on_top or "projection" in c.flags,
            is_own=c.name in own, is_the_users=stand_out and c.name in own,
            stands_alone=bool(c.group == "own" or c.label or c.color or not c.probe),
        )
        for c, curve in zip(config.constraints, curves, strict=True)
    ]  # fmt: skip


def overlay_of(config: Config, options: FigureOptions) -> Config | None:
    """The curves to draw on top, less any projection that the config draws anyway."""
    if not options.overlay:
        return None
    overlay = with_only(config, options.overlay)
    drawn = [c for c in config.selection.constraints if "projection" in c.flags]
    new = [c for c in overlay.constraints if not any(map(c.is_same_curve, drawn))]
    return overlay.with_constraints(new) if new else None


def drawn_limits(
    config: Config, curves: Sequence[Curve], options: FigureOptions | None = None
) -> list[DrawnLimit]:
    """A config's limits on one mass, then that from mergers if it is on, then any overlay."""
    limits = limits_of(config, curves)
    if config.tester.mergers:
        masses = np.geomspace(*SEARCHED_MASSES, _MERGER_SAMPLES)
        curve = Curve.through(masses, config.tester.merger_limit_on(masses))
        limits.append(MERGERS._replace(curve=curve))
    if options and (overlay := overlay_of(config, options)):
        is_evolved = curves is not config.problem.curves
        own = overlay.tester.integrands.curves if is_evolved else overlay.problem.curves
        limits += limits_of(overlay, own, on_top=True)
    return limits


def gathered(limits: Sequence[DrawnLimit]) -> list[tuple[DrawnLimit, list[int]]]:
    """What is drawn when limits are grouped by probe, each with the positions of its members."""
    members: dict[str | int, list[int]] = {}
    for k, limit in enumerate(limits):
        is_alone = limit.stands_alone or limit.is_projection or not limit.probe
        members.setdefault(k if is_alone else str(limit.probe), []).append(k)
    # The projections all crowd into the asteroid window, where there is no room for their names.
    are_few = sum(limit.is_projection for limit in limits) <= _MOST_IN_LEGEND
    groups = []
    for key, positions in members.items():
        if isinstance(key, int):
            is_in_legend = limits[key].is_projection and are_few
            groups.append((limits[key]._replace(is_in_legend=is_in_legend), positions))
        else:
            has_induced_waves = any(limits[k].name.endswith("NANOGrav") for k in positions)
            label = "Gravitational waves" if has_induced_waves else PROBES[key]
            groups.append((DrawnLimit(key, ENVELOPE, MERGERS.curve, key, label), positions))
    return groups


def by_probe(limits: Sequence[DrawnLimit]) -> list[DrawnLimit]:
    """The limits, with those of each probe replaced by their envelope."""
    return [
        limit._replace(curve=_envelope([limits[k].curve for k in members]))
        if limit.group == ENVELOPE
        else limit
        for limit, members in gathered(limits)
    ]


def _envelope(curves: Sequence[Curve]) -> Curve:
    """The strongest limit. It is extrapolated wherever no measured part is as strong."""
    rows = np.hstack([curve.as_rows() for curve in curves])
    if not rows.size:
        return curves[0]
    whole = lower_envelope(*rows)
    middles = np.sqrt(whole.lo * whole.hi)
    measured: Floats = np.zeros(len(middles))
    for curve in filter(lambda curve: len(curve.lo), curves):
        for stretch in subtract_intervals((curve.span,), curve.extrapolated):
            measured = np.maximum(measured, curve.clipped(*stretch).g(middles))
    guessed = measured < whole.g(middles) * (1 - 1e-9)
    parts = join_intervals(whole.lo[guessed], whole.hi[guessed]) if guessed.any() else ()
    return replace(whole, extrapolated=parts)
