"""The record of how a curve file was read."""

from __future__ import annotations

from dataclasses import dataclass

from pbhopt.core.arrays import Interval, Intervals


@dataclass(frozen=True)
class Reading:
    """How a curve file was read. Each pair is for the mass and then the limit."""

    rows: int
    columns: tuple[int, int]  # from 1
    column_names: tuple[str, ...] | None
    logarithms: tuple[str | None, str | None]
    mass_unit: str | None  # None if nothing stated one, so that M☉ was assumed
    quantity: str
    lower_envelope: bool  # whether the path stepped back
    dropped: Intervals  # the stretches along the plot's frame
    factor: float = 1.0  # that in the limit's unit, such as 1e-6 for ppm
    scale: float = 1.0  # the option of that name
    layout: str = "columns"  # or "rows", which `columns` then counts
    mass_range: Interval | None = None  # as read, before any `extend`
    strongest_limit: float | None = None  # as read, before any `extend` or `scale`
