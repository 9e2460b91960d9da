"""`list`: which curves there are."""

from __future__ import annotations

from typing import TYPE_CHECKING

from pbhopt.errors import InputError
from pbhopt.inputs.catalogue import shipped
from pbhopt.inputs.catalogue.constraint import Constraint
from pbhopt.inputs.catalogue.library import open_library
from pbhopt.inputs.configs.config import Config, ConfigLike, load_config
from pbhopt.inputs.configs.keys import KEYS
from pbhopt.inputs.configs.selection import set_members
from pbhopt.inputs.configs.settings import Settings, Unpack
from pbhopt.inputs.fields import argument, option
from pbhopt.legacy import old_name
from pbhopt.results.list_curves import CurveList, ListedCurve


def list_curves(config: ConfigLike | None = None, **settings: Unpack[Settings]) -> CurveList:
    """Describe some curves: their masses, their strongest limits and where they come from.

    Parameters
    ----------
    config : str, path, mapping or Limits, optional
        As `solve` takes it. For a curve file, the curve's `reading` says how it was read. Without a
        config, the curves are those of the setting `library`, or else all that are shipped.
    **settings
        Config keys, which override the config's own. `Settings` lists them.

    Returns
    -------
    CurveList

    Examples
    --------
    >>> [curve.name for curve in pbhopt.list_curves({"sets": "C"}).curves]
    ['WD', 'NS', 'SNe']
    """
    given = argument(settings, "settings").mapping(KEYS)
    if config is None and "add" in given:
        config = {}
    if config is not None:
        setup = load_config(config, settings)
        listed = tuple(map(_listed, setup.constraints))
        return CurveList(
            listed,
            tuple(setup.warnings),
            curve_files=curve_files(setup),
            input_files=tuple(setup.files),
        )
    if others := sorted(given.keys() - {"library"}):
        raise option(None, others[0]).error("this changes a config. Name one, such as latest.")
    warnings: list[str] = []
    if given:
        field = option(settings["library"], "library")
        library, constraints = open_library(field), []
        for name in sorted(set(library.names())):
            try:
                constraints.append(library.constraint(field._replace(value=name), {}))
            except InputError as error:
                warnings.append(f"Left out: {error}")
    else:
        constraints = set_members(list(shipped.sets()))
        names = dict.fromkeys(shipped.curve_names().values())
        constraints += [shipped.constraint(name) for name in names if not shipped.home_sets(name)]
    return CurveList(tuple(map(_listed, constraints)), tuple(warnings))


def curve_files(config: Config) -> tuple[ListedCurve, ...]:
    """The curves from the user's own files, before `ends` applies."""
    return tuple(_listed(c) for c in config.in_force if c.file and c.group != "library")


def _listed(c: Constraint) -> ListedCurve:
    sets, curve = tuple(shipped.home_sets(c.name)) if c.is_shipped else (), c.curve
    return ListedCurve(
        c.name, sets, curve.span, curve.strongest, c.standing, c.source or None,
        curve.extrapolated, c.file, c.probe, c.epoch, c.reading, c.variant,
    )  # fmt: skip


if not TYPE_CHECKING:  # or mypy would accept any name from here
    __getattr__ = old_name
