"""A mass function as users give it: a shape with parameters, a table, peaks or a function."""

from __future__ import annotations

import json
from collections.abc import Callable, Mapping
from typing import Any, Literal, NamedTuple

import numpy as np

from pbhopt.core.arrays import Floats
from pbhopt.errors import InputError
from pbhopt.inputs import size_caps
from pbhopt.inputs.fields import Field, argument
from pbhopt.inputs.tables.columns import read_samples
from pbhopt.inputs.tables.samples import in_mass_order
from pbhopt.inputs.text import STANDARD_INPUT, decode, quote, read_bytes, suggest
from pbhopt.version import SCHEMA_VERSION

# A parameter is a mass, or a number between two bounds.
Kind = Literal["mass"] | tuple[float, float]
_WIDTH: Kind = (1e-9, 1e3)
_EXPONENT: Kind = (1e-3, 1e3)
_SIGNED: Kind = (-1e6, 1e6)

SHAPES: dict[str, dict[str, Kind]] = {
    "mono": {"mass": "mass"},
    "lognormal": {"mc": "mass", "sigma": _WIDTH},
    "power-law": {"gamma": _SIGNED, "min": "mass", "max": "mass"},
    "skew-lognormal": {"mc": "mass", "sigma": _WIDTH, "alpha": _SIGNED},
    "critical-collapse": {"mp": "mass", "alpha": _EXPONENT, "beta": _EXPONENT},
}


class Tabulated(NamedTuple):
    masses: Floats
    per_log_mass: Floats
    parameters: dict[str, Any]
    notes: list[str]


def shape_named(name: str, others: tuple[str, ...] = ()) -> str:
    known = [*SHAPES, *others]
    if name not in known:
        raise InputError(f"unknown shape {quote(name)}. {suggest(name, known)}")
    return name


def parameter_fields(
    shape: str, given: Mapping[str, Any], required: tuple[str, ...], optional: tuple[str, ...] = ()
) -> dict[str, Field]:
    known = (*required, *optional)
    for key in given:
        if key not in known:
            advice = f"It takes {', '.join(known) or 'none'}. {suggest(key, known, ' ')}".strip()
            raise InputError(f"{shape}: unknown parameter {quote(key)}. {advice}")
    if missing := [key for key in required if key not in given]:
        wanted = " ".join("per=M or per=lnM" if key == "per" else f"{key}=..." for key in missing)
        raise InputError(f"{shape}: {', '.join(missing)} must be given. Add {wanted}")
    return argument(given, shape).entries()


def parameter_value(field: Field, kind: Kind) -> float:
    if kind == "mass":
        return field.mass()
    return field.positive(*kind) if kind[0] > 0 else field.number(*kind)


def parameter_axis(field: Field, kind: Kind) -> Floats:
    """The values of 'lo:hi:n' or (lo, hi, n). Masses are log-spaced."""
    if isinstance(field.value, str):
        field = field._replace(value=[field._replace(value=v) for v in field.value.split(":")])
    if len(field.items()) != 3:
        raise field.expected("a range as lo:hi:n, such as 1:100:50")
    first, last, count = field.items()
    lo, hi = parameter_value(first, kind), parameter_value(last, kind)
    if hi <= lo:
        raise field.error(f"{lo:g} to {hi:g} is reversed or empty. Give the smaller value first.")
    spacing = np.geomspace if kind == "mass" else np.linspace
    return spacing(lo, hi, count.integer(2, size_caps.SCAN_POINTS))


def require_min_below_max(shape: str, values: Mapping[str, Any]) -> None:
    if "min" in values and "max" in values and np.max(values["min"]) >= np.min(values["max"]):
        raise InputError(f"{shape}: min must always be below max. Lower min, or raise max.")


def read_tabulated(given: Mapping[str, Any]) -> Tabulated:
    given = dict(given)
    if isinstance(given.get("columns"), str):
        given["columns"] = given["columns"].strip("[]").split(",")
    fields = parameter_fields("table", given, ("file", "per"), ("mass_unit", "columns", "log10"))
    per, path = fields["per"].choice(("M", "lnM")), fields["file"].path()
    raw, sha256, _ = read_samples(path, fields)
    raw.refuse(~np.isfinite(raw.values), "ψ is missing or not finite. Give a number, or 0.")
    samples = in_mass_order(raw)
    masses, values = samples.masses, samples.values
    if not ((np.diff(masses) > masses[1:] * 1e-9) & (values[1:] + values[:-1] > 0)).any():
        raise InputError(f"{path}: ψ covers no interval of mass. For one mass, use `mono`.")
    density = values / values.max() * (masses if per == "M" else 1)
    described = given | {"file": str(path.resolve()), "per": per, "sha256": sha256}
    return Tabulated(masses, density, described, samples.notes)


def read_saved_result() -> Any:
    text = decode(read_bytes(None, size_caps.FILE_BYTES), STANDARD_INPUT)
    try:
        return json.loads(text)
    except (ValueError, RecursionError) as error:
        raise InputError(
            f"{STANDARD_INPUT}: not JSON ({error}). Pipe in `pbhopt solve CONFIG --format json`."
        ) from None


def peaks_of(result: Any, source: str) -> tuple[Floats, Floats]:
    """The masses and weights in a result of `solve`."""
    if isinstance(result, list) and len(result) == 1:
        result = result[0]
    if not isinstance(result, Mapping) or "peaks" not in result:
        raise InputError(f"{source}: no `peaks`. Give one result of `pbhopt solve --format json`.")
    if result.get("schema_version", SCHEMA_VERSION) != SCHEMA_VERSION:
        raise InputError(f"{source}: its schema_version is not {SCHEMA_VERSION}. Upgrade pbhopt.")
    if not result["peaks"]:
        raise InputError(
            f"{source}: an unbounded result has no peaks. "
            "Solve with `--uncovered skip` or a narrower `--mass-range`."
        )
    masses, weights = [], []
    for peak in argument({"peaks": result["peaks"]}, source).entries()["peaks"].items():
        fields = peak.entries("peaks that each have a mass and a weight")
        if not {"mass", "weight"} <= fields.keys():
            raise peak.error("a peak is incomplete. Give each a `mass` and a `weight`.")
        masses.append(fields["mass"].mass())
        weights.append(fields["weight"].number(0, 1e30))
    if not any(weights):
        raise InputError(f"{source}: every weight is 0. Give at least one peak some weight.")
    return np.array(masses), np.array(weights)


def checked_function(psi: Callable[[Any], Any]) -> Callable[[Floats], Floats]:
    """Wrap a user's ψ(M), which may take arrays or only single numbers."""

    def at(mass: float) -> float:
        try:
            return float(psi(mass))
        except (ArithmeticError, TypeError, ValueError) as error:
            raise InputError(
                f"ψ({mass:g}) failed: {error}. If ψ has a limited range, give `min` and `max`."
            ) from error

    def evaluate(masses: Floats) -> Floats:
        flat = masses.ravel()
        with np.errstate(all="ignore"):
            try:
                values = np.asarray(psi(flat), dtype=float).reshape(flat.shape)
            except (ArithmeticError, TypeError, ValueError):
                values = np.array([at(mass) for mass in flat.tolist()])
        if (bad := ~(np.isfinite(values) & (values >= 0))).any():
            raise InputError(
                f"ψ({flat[bad][0]:g}) = {values[bad][0]:g}, but ψ must be finite and not negative. "
                "Correct it, or give its range as `min` and `max`."
            )
        return values.reshape(masses.shape)

    return evaluate
