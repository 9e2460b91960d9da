"""Whether a config is all but a row of the paper's Table 1."""

from __future__ import annotations

from itertools import product

from pbhopt.inputs.catalogue import shipped
from pbhopt.inputs.configs.config import Config, load_config

_ROWS = [[first, *b, *c] for first, b, c in product(("A", "Abar"), ("", "B"), ("", "C"))]
_BEAR_ON_A_ROW = ("prescription", "ends", "width", "gw")


def row_lacking_two_lines(config: Config) -> Config | None:
    """The row with this config's curves, if only `mass_range` and `uncovered` are left to set."""
    if config.range_is_given or config.sets_uncovered or config.settings["uncovered"] == "skip":
        return None
    if not all(curve.is_shipped for curve in config.in_force):
        return None
    origins = {curve.origin for curve in config.in_force}
    for sets in _ROWS:
        stems = {shipped.curve_names()[name] for one in sets for name in shipped.sets()[one]}
        if origins != {f"shipped:{stem}" for stem in stems}:
            continue
        row = load_config(shipped.shipped_paths(["".join(sets)])[0], {})
        is_unaltered = all(any(map(curve.is_unaltered, row.in_force)) for curve in config.in_force)
        if is_unaltered and all(config.settings[k] == row.settings[k] for k in _BEAR_ON_A_ROW):
            return row
    return None
