"""Every named shape. Checks, help, completion and the labels in figures follow from this table."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

import numpy as np

from pbhopt.core.arrays import ALL_MASSES, MASS_SPAN, Floats, Interval
from pbhopt.core.models import integrals
from pbhopt.core.models.mass_functions import Sharpness

Values = Mapping[str, Any]  # numbers or arrays, by parameter
_HALVINGS = 70  # enough to exhaust a double


class Parameter(NamedTuple):
    """One of a shape's parameters. `mass` and `number` make them."""

    symbol: str  # in TeX
    span: Interval  # the values that it may take, in M☉ if it is a mass
    is_mass: bool = False  # if so, it takes a unit and is scanned in log steps
    default: float | None = None
    zero_is_one_mass: bool = False  # if so, it may be 0 as well


def mass(symbol: str, span: Interval = MASS_SPAN) -> Parameter:
    return Parameter(symbol, span, is_mass=True)


def number(symbol: str, span: Interval = (-1e6, 1e6), default: float | None = None) -> Parameter:
    return Parameter(symbol, span, default=default)


class StandIn(NamedTuple):
    """Another mass by which a shape can be placed, such as its peak or its mean."""

    parameter: Parameter
    log_ratio: Callable[[Values], Any]  # ln(this / that)


class Shape(NamedTuple):
    """A named family of mass functions: its parameters, and how to integrate it."""

    parameters: Mapping[str, Parameter]
    integrals: Callable[..., Floats] | None  # None for one mass
    width: Callable[[Values], Any]  # of its finest feature, in ln M
    stand_ins: Mapping[str, StandIn] = {}

    @property
    def centre(self) -> str:
        """The parameter that places it in mass, and that a stand-in replaces."""
        return next(key for key, parameter in self.parameters.items() if parameter.is_mass)

    def parameter(self, key: str) -> Parameter:
        return self.stand_ins[key].parameter if key in self.stand_ins else self.parameters[key]

    def sharpness(self, values: Values) -> Sharpness:
        """How finely a scan must sample it. Its finest feature lies at its own centre."""
        offsets = [
            -float(self.stand_ins[k].log_ratio(values)) for k in values if k in self.stand_ins
        ]
        return Sharpness(float(self.width(values)), tuple(offsets) or (0.0,))

    def resolved(self, values: Values) -> dict[str, Any]:
        """Its own parameters, with any stand-in converted."""
        own = dict(values)
        for key in self.stand_ins.keys() & own.keys():
            log_mass = np.log(own.pop(key)) - self.stand_ins[key].log_ratio(values)
            own[self.centre] = np.exp(np.clip(log_mass, *np.log(ALL_MASSES)))
        return own


def _skew_peak(values: Values) -> Any:
    """ln(mp/mc) of a skew-lognormal. ln ψ is concave in z = ln(M/mc)/σ, so bisection finds it."""
    from scipy.special import erfcx

    sigma, alpha = values["sigma"], values["alpha"]
    lo, hi = -sigma - 2, np.array(2.0)
    for _ in range(_HALVINGS):
        z = (lo + hi) / 2
        rising = alpha * (2 / np.pi) ** 0.5 / erfcx(-alpha * z / 2**0.5) > z + sigma
        lo, hi = np.where(rising, z, lo), np.where(rising, hi, z)
    return sigma * z


def _skew_mean(values: Values) -> Any:
    from scipy.special import log_ndtr

    sigma, alpha = values["sigma"], values["alpha"]
    return np.log(2) + sigma**2 / 2 + log_ndtr(sigma * alpha / np.hypot(1, alpha))


CRITICAL_POWER = 1 / 0.36  # one over the critical exponent of collapse in radiation
_EXPONENTS = (1e-3, 1e3)
_CENTRE, _MEAN = mass("M_c"), mass(r"\langle M \rangle")
_SIGMA = Parameter(r"\sigma", (1e-9, 1e3), zero_is_one_mass=True)
_NARROWEST_SKEW = 0.6  # the standard deviation of half a Gaussian, in units of σ
PEAK = mass("M_p")  # where ψ is greatest

SHAPES = {
    "mono": Shape({"mass": mass("M")}, None, lambda v: 0.0),
    "lognormal": Shape(
        {"mc": _CENTRE, "sigma": _SIGMA},
        integrals.lognormal,
        lambda v: v["sigma"],
        {
            "mp": StandIn(PEAK, lambda v: -(v["sigma"] ** 2)),
            "mean": StandIn(_MEAN, lambda v: v["sigma"] ** 2 / 2),
        },
    ),
    "power-law": Shape(
        {
            "gamma": number(r"\gamma"),
            "min": mass(r"M_{\mathrm{min}}"),
            "max": mass(r"M_{\mathrm{max}}"),
        },
        integrals.power_law,
        lambda v: 0.0,
    ),
    "skew-lognormal": Shape(
        {"mc": _CENTRE, "sigma": _SIGMA, "alpha": number(r"\alpha")},
        integrals.skew_lognormal,
        lambda v: _NARROWEST_SKEW * v["sigma"] / max(1, abs(v["alpha"])),
        {"mp": StandIn(PEAK, _skew_peak), "mean": StandIn(_MEAN, _skew_mean)},
    ),
    "critical-collapse": Shape(
        {
            "mp": PEAK,
            "alpha": number(r"\alpha", _EXPONENTS, CRITICAL_POWER),
            "beta": number(r"\beta", _EXPONENTS, CRITICAL_POWER),
        },
        integrals.critical_collapse,
        lambda v: min(((v["alpha"] + 1) * v["beta"]) ** -0.5, 1 / v["beta"]),
    ),
}


def with_shapes_listed(docstring: str | None) -> str:
    """A docstring with its line `{shapes}` replaced by a line for each shape and its parameters."""
    lines = []
    for name, shape in SHAPES.items():
        keys = {
            k: k if p.default is None else f"{k} ({p.default:.3g})"
            for k, p in shape.parameters.items()
        }
        if shape.stand_ins:
            keys[shape.centre] += f" (or {' or '.join(shape.stand_ins)})"
        lines.append(f"{name:19}{', '.join(keys.values())}")
    # Python 3.13 takes the indentation out of docstrings, so the lines copy that of their place.
    return re.sub(
        r"( *)\{shapes\}", lambda at: "\n".join(at[1] + x for x in lines), docstring or ""
    )
