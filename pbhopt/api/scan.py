"""`scan`: `check`, over a grid of one or two parameters."""

from __future__ import annotations

import inspect
import os
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

from pbhopt.api.models import ShapeLike, ask, config_and_parameters
from pbhopt.api.result import Progress
from pbhopt.api.shape_scan import scan_shape
from pbhopt.errors import InputError
from pbhopt.inputs.configs.config import ConfigLike
from pbhopt.inputs.configs.settings import ScanKeywords, Unpack
from pbhopt.inputs.foreign import as_mapping
from pbhopt.inputs.models.population import given_abundance
from pbhopt.legacy import old_name
from pbhopt.outputs.figures.options import is_beta_prime, scan_figure, with_look_listed
from pbhopt.results.scan import Scan

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def scan(
    config: ConfigLike,
    shape: ShapeLike,
    parameters: Mapping[str, Any] | None = None,
    *,
    plot: str | os.PathLike[str] | None = None,
    progress: Progress | None = None,
    f: float | str | None = None,
    curves: bool = False,
    plot_unit: str | None = None,
    f_range: Sequence[float | str] | None = None,
    f_initial: float | str | None = None,
    group: str | None = None,
    overlay: Any = None,
    size: str | None = None,
    bare: bool = False,
    colors: Mapping[str, Any] | None = None,
    ax: Axes | None = None,
    labels: Mapping[str, str] | None = None,
    y_axis: str | None = None,
    pool: Any = None,
    **keywords: Unpack[ScanKeywords],
) -> Scan:
    """Run `check` on a grid in one or two parameters, and find the masses at which f is allowed.

    Parameters
    ----------
    config : str, path, mapping or Limits
        The limits: a shipped name such as "latest" or "ABC", the path of a YAML config or of a
        curve file, a mapping of config keys, or the result of `load`.
    shape : str, Model, arrays or function
        The mass function, as `check` takes it. A table is scanned by `mp`, the mass of its peak.
        In a sum, a parameter ends in its population's number, as in `mc_2`. A function is a
        theory, and is scanned in its own parameters. It returns a `Model`, or None for no holes,
        or it is a mass function with the mass first, as in ``psi(M, T)``.
    parameters : mapping, optional
        The shape's parameters, if they are not given as keywords. One that is scanned is "lo:hi:n"
        or the tuple ``(lo, hi, n)``, or any list or array of values. A range is log-spaced for a
        shape's mass, or as "lo:hi:n:log". A theory's parameter that has the name of one of our
        options, such as `width`, must be given here.
    f : float or "table", optional
        The share of the dark matter to test, 1 by default. "table" is a table's own integral.
    f_initial : float, optional
        The same at formation, before any evaporation, in place of `f`. It implies `evolve`.
    beta_prime : float, optional
        The same as β′, in total over all masses. A theory that takes this keyword gets it instead.
    edge : str, optional
        A scanned parameter of a theory. Along it, each place where the verdict changes between
        `allowed` and any other is found, and given in `edges`. A theory that takes this keyword
        gets it instead.
    samples : path, data frame, dict of columns or structured array, optional
        A theory's points, one in each row, in place of a grid. A column goes to the parameter
        that has exactly its name. A theory that takes this keyword gets it instead.
    curves : bool
        Whether each row also holds each curve's own limit.
    plot : path, optional
        A .png, .pdf or .svg file for a figure.
    plot_unit : str, optional
        The figure's mass unit, such as "g".
    f_range : (lo, hi), optional
        The range of f in the figure.
    {look}
    ax : Axes, optional
        Your own axes to draw the figure on.
    labels : mapping, optional
        What the figure calls some parameters, as in ``{"T": "$T$ / GeV"}``.
    y_axis : "f" or "beta-prime", optional
        With "beta-prime", the figure of a shape shows its limit on β′, and the rows hold that
        as `beta_prime_max`.
    pool : optional
        Anything with a `map`, such as a `multiprocessing.Pool`, to share out a theory's points.
    progress : callable, optional
        Called as ``progress(done, total)`` while the work goes on.
    **keywords
        The shape's parameters, and config keys that override the config's own (see `Settings`).

    Returns
    -------
    Scan
        A row for each point, and if a mass is scanned, the `windows` in which f is allowed.

    Examples
    --------
    >>> result = pbhopt.scan("latest", "lognormal", mc="1e16g:1e24g:5", sigma=1)
    >>> [f"{mass:.2g}" for mass in result.windows[0]]
    ['9.6e-16', '2.6e-12']
    """
    look = plot_unit, f_range, group, overlay, size, bare, colors
    if not callable(shape):
        if pool is not None:
            raise InputError("pool (--jobs) is for a function of your own. A shape needs none.")
        if keywords.pop("samples", None) is not None:
            raise InputError(
                "samples (--samples) is for a function of your own. For a shape, use "
                "`Limits.verdict`, which takes arrays: pbhopt.load(config).verdict(shape, mc=…)."
            )
        if keywords.pop("edge", None) is not None:
            raise InputError(
                "edge (--edge) is for a function of your own. The scan of a shape gives its limit "
                "on f in each row, and the edges in mass as its windows."
            )
        abundance = f, f_initial, keywords.pop("beta_prime", None)
        question = ask("scan", config, shape, parameters, keywords, *abundance)
        figure = scan_figure(plot, ax, labels, question.population.parameters, *look)
        return scan_shape(question, curves, progress, figure, is_beta_prime(y_axis))

    from pbhopt.api.theory_scan import scan_theory
    from pbhopt.inputs.models.theory_call import read_call

    options = {
        "plot": plot, "progress": progress, "f": f, "curves": curves, "plot_unit": plot_unit,
        "f_range": f_range, "f_initial": f_initial, "group": group, "overlay": overlay,
        "size": size, "bare": bare, "colors": colors, "ax": ax, "labels": labels,
        "y_axis": y_axis, "pool": pool,
    }  # fmt: skip
    call = read_call(shape, as_mapping(parameters), keywords, options)
    setup = config_and_parameters("scan", config, None, call.settings)[0]
    if is_beta_prime(y_axis):
        raise InputError(
            f"y_axis (--y-axis): a figure of β′ is for one mass or a shape, and not for "
            f"{call.theory.name}. Give its models a `beta_prime` to get that limit in its rows."
        )
    figure = scan_figure(plot, ax, labels, [*call.theory.keys, *call.fixed], *look)
    asked = given_abundance(f, f_initial, call.beta_prime)
    return scan_theory(call, setup, asked, curves, pool, progress, figure)


def _with_newer_options(signature: inspect.Signature) -> inspect.Signature:
    """They come among the `keywords`, so that a theory's own keeps its place among the axes."""
    *named, others = signature.parameters.values()
    newer = [
        inspect.Parameter(key, inspect.Parameter.KEYWORD_ONLY, default=None, annotation=kind)
        for key, kind in {
            "beta_prime": "float | str | None",
            "edge": "str | None",
            "samples": "Any",
        }.items()
    ]
    return signature.replace(parameters=[*named, *newer, others])


scan.__doc__ = with_look_listed(scan.__doc__)
vars(scan)["__signature__"] = _with_newer_options(inspect.signature(scan))

if not TYPE_CHECKING:  # or mypy would accept any name from here
    __getattr__ = old_name
