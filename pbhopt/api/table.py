"""`table`: several configs, by default the eight rows of the paper's Table 1."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from pbhopt.api.solve import solve_config
from pbhopt.inputs.catalogue.published import TABLE_1
from pbhopt.inputs.catalogue.shipped import shipped_paths
from pbhopt.inputs.configs.config import Config, ConfigLike, as_list, load_configs
from pbhopt.inputs.configs.settings import Settings, Unpack
from pbhopt.legacy import old_name
from pbhopt.results.solve import Solution
from pbhopt.results.table import ComparedSolution, Solutions


def table(
    configs: ConfigLike | Sequence[ConfigLike] | None = None,
    *,
    compare: bool = False,
    **settings: Unpack[Settings],
) -> tuple[Solution, ...]:
    """Solve several configs. By default they are the eight rows of the paper's Table 1.

    Parameters
    ----------
    configs : config or list of configs, optional
        Each as `solve` takes it.
    compare : bool
        Whether to add the paper's values and the relative differences from them.
    **settings
        Config keys, which override the config's own. `Settings` lists them.

    Returns
    -------
    tuple of Solution
        One for each config. With `compare`, each is a `ComparedSolution`.

    Examples
    --------
    >>> [row.verdict for row in pbhopt.table(["ABC", "AbarBC"])]
    ['allowed', 'excluded']
    """
    rows = map(solve_config, table_configs(configs, settings))
    return Solutions(map(_compared, rows) if compare else rows)


def table_configs(
    configs: ConfigLike | Sequence[ConfigLike] | None, settings: Mapping[str, Any]
) -> list[Config]:
    """The configs of a table, read."""
    return load_configs(as_list(configs) or shipped_paths(TABLE_1), settings)


def _compared(row: Solution) -> ComparedSolution:
    if row.name not in TABLE_1:
        return ComparedSolution(**vars(row), published=None, difference=None)
    published = TABLE_1[row.name]._asdict()
    difference = {
        key: getattr(row, key) / value - 1 if row.bounded else None
        for key, value in published.items()
    }
    return ComparedSolution(**vars(row), published=published, difference=difference)


__getattr__ = old_name
