"""Reading the options of a figure, and checking them before any work is done."""

from __future__ import annotations

import os
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from pbhopt.errors import InputError
from pbhopt.inputs.catalogue.constraint import PROBES
from pbhopt.inputs.fields import argument, option
from pbhopt.inputs.labels import read_color, read_label
from pbhopt.inputs.units import MSUN
from pbhopt.outputs.figures import GROUPS, SIZES, Y_AXES, prepare_figure
from pbhopt.outputs.figures.contents import FigureOptions

_KEYWORDS = """\
group : "probe" or "curve", optional
    Whether to draw one shaded region for each kind of observation, or every curve. The default is
    "probe" for the dated sets, such as "latest".
overlay : str or list, optional
    Curves, sets or curve files to draw dashed, without their entering any number.
size : "column", "page" or "talk", optional
    3.4 inches wide, 7 inches wide, or a 16:9 slide.
bare : bool
    Whether to leave out the title, the verdict, the caption, the windows' colour and the grey band.
colors : mapping, optional
    A colour for each of some probes, as in ``{"lensing": "teal"}``."""


def figure_options(
    output: str | os.PathLike[str] | None,
    unit: str | None,
    f_range: Sequence[float | str] | None,
    group: str | None = None,
    overlay: Any = None,
    size: str | None = None,
    bare: bool = False,
    colors: Mapping[str, Any] | None = None,
) -> FigureOptions:
    """A figure's options, with everything checked that can be before any work is done."""
    prepare_figure(output)
    limits = None
    if f_range is not None:
        field = option(f_range, "f_range")
        lo, hi = (end.positive(1e-60) for end in field.pair("two values of f, such as 1e-6 1"))
        if hi <= lo:
            raise field.error(f"{lo:g} to {hi:g} is reversed or empty. Give the smaller first.")
        limits = lo, hi
    by_probe = argument(colors or {}, "colors").mapping(PROBES)
    return FigureOptions(
        output and Path(output).absolute(),  # as the user's function may change the folder
        MSUN if unit is None else option(unit, "mass_unit").unit(),
        limits,
        group=None if group is None else option(group, "group").choice(GROUPS),
        overlay=()
        if overlay is None
        else [f._replace(folder=Path.cwd()) for f in option(overlay, "overlay").items()],
        size=None if size is None else option(size, "size").choice(SIZES),
        bare=bool(bare),
        colors={probe: read_color(colour) for probe, colour in by_probe.items()},
    )


def optional_figure(
    plot: str | os.PathLike[str] | None,
    unit: str | None,
    f_range: Sequence[float | str] | None,
    *look: Any,
) -> FigureOptions | None:
    """A figure's options, or None if no `plot` is asked for."""
    if plot is not None:
        return figure_options(plot, unit, f_range, *look)
    if any(look):
        raise InputError("group, overlay, size, bare and colors are for a figure. Give plot=FILE.")
    return None


def is_beta_prime(y_axis: str | None) -> bool:
    return y_axis is not None and option(y_axis, "y_axis").choice(Y_AXES) == "beta-prime"


def scan_figure(
    plot: Any, ax: Any, labels: Mapping[str, str] | None, keys: Collection[str], *look: Any
) -> FigureOptions | None:
    """The figure in the arguments of `scan`, if any. It may label the parameters in `keys`."""
    if plot is None and ax is None:
        if labels:
            raise InputError("labels (--label) are for a figure. Ask for one with plot (--plot).")
        return optional_figure(None, *look)
    fields = argument(labels or {}, "labels (--label)").mapping(keys)
    texts = {key: read_label(field) for key, field in fields.items()}
    options = replace(figure_options(plot, *look), labels=texts, ax=ax)
    if ax is not None:
        from pbhopt.outputs.figures.panels import require_axes

        require_axes(options, 1)
    return options


def with_look_listed(docstring: str | None) -> str:
    """A docstring with its line `{look}` replaced by the keywords that all figures take."""
    before, _, after = (docstring or "").partition("{look}")
    indent = before.rpartition("\n")[2]
    return before + _KEYWORDS.replace("\n", "\n" + indent) + after
