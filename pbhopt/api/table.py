"""`table`: several configs, by default the eight rows of the paper's Table 1."""

from __future__ import annotations

from collections import namedtuple
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

from pbhopt.api.solve import solve_config
from pbhopt.inputs.catalogue.shipped import shipped_paths
from pbhopt.inputs.configs.config import Config, ConfigLike, as_list, load_configs
from pbhopt.inputs.configs.settings import Settings, Unpack
from pbhopt.legacy import old_name
from pbhopt.results.solve import Solution
from pbhopt.results.table import ComparedSolution, Solutions

# Table 1 of Lehmann, Profumo & Yant (arXiv:1801.00808), for the labelled comparison only.
_Row = namedtuple("_Row", "f_mono f_max_all f_gw mean_mass sigma_mass")
TABLE_1 = {
    "A": _Row(27.17, 27.25, 2.580, 31.09, 2.259),
    "AB": _Row(1.372, 1.965, 5.139, 0.009, 0.162),
    "AC": _Row(1.371, 1.443, 0.566, 1.807, 7.294),
    "ABC": _Row(1.371, 1.402, 2.936, 0.015, 0.220),
    "Abar": _Row(0.991, 1.502, 2.171, 1.492, 4.827),
    "AbarB": _Row(0.991, 1.437, 11.07, 0.017, 0.221),
    "AbarC": _Row(0.330, 0.484, 0.364, 5.430, 7.963),
    "AbarBC": _Row(0.330, 0.405, 0.982, 0.182, 0.741),
}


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


if not TYPE_CHECKING:  # or mypy would accept any name from here
    __getattr__ = old_name
