"""What a mass function's numbers mean, settled once for tables and for functions."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import NamedTuple, get_args

from pbhopt.core.arrays import Floats
from pbhopt.core.physics.evaporation import f_per_beta
from pbhopt.errors import InputError
from pbhopt.inputs.fields import Field
from pbhopt.inputs.note import Note
from pbhopt.inputs.tables.density_names import DensityName, DensityQuantity, Per
from pbhopt.inputs.tables.names import ValueUnit, read_name
from pbhopt.inputs.text import quote
from pbhopt.inputs.units import Unit

_CONVENTIONS = {
    "beta": "f = 1.70e8 β (M/M☉)^(-1/2), for γ = 0.2",
    "beta-prime": "f = 3.81e8 β′ (M/M☉)^(-1/2)",
}


class Stated(NamedTuple):
    """What the values say of themselves, in a header or in their own unit."""

    place: str
    words: str = ""
    name: DensityName = DensityName()
    unit: ValueUnit = ValueUnit()
    odd_unit: str | None = None  # one that cannot be converted
    unit_binds: bool = True  # False for text in a header's brackets, which may be only a remark


def stated_by_unit(place: str, spelling: str | None) -> Stated:
    """What the unit of an array says."""
    if not spelling:
        return Stated(place)
    name = read_name(f"psi [{spelling}]")
    return Stated(place, spelling, unit=name.value_unit, odd_unit=name.odd_unit)


class Density(NamedTuple):
    """How to turn values into the share of the dark matter per ln M."""

    quantity: DensityQuantity
    per: Per
    mass_unit: Unit  # of the mass that the values are per, if they are per M
    factor: float
    knows_abundance: bool  # False if only the shape can be trusted

    @property
    def is_at_formation(self) -> bool:
        return self.quantity in ("beta", "beta-prime")

    def per_ln_mass(self, values: Floats, masses: Floats) -> Floats:
        """Values at masses in M☉, as f per ln M. Numbers of holes give only its shape."""
        density = values * (self.factor / (math.log(10) if self.per == "log10M" else 1))
        if self.per == "M":
            density = density * (masses * self.mass_unit.per_solar_mass)
        if self.is_at_formation:
            return density * f_per_beta(masses, is_primed=self.quantity == "beta-prime")
        return density * masses if self.quantity == "number" else density


def density_of(
    stated: Stated,
    options: Mapping[str, Field],
    mass_unit: Unit,
    notes: list[str],
    usual: Per | None = None,
) -> Density:
    """Settle the meaning. An option wins over a header, with a note, but never over a unit."""
    name, quantity = stated.name, _quantity(stated, options, notes)
    unit = _unit(stated, options, notes)
    said = (unit and unit.per) or name.per or ("lnM" if quantity.startswith("beta") else None)
    if "per" in options:
        per = options["per"].choice(get_args(Per))
        if (quantity, said, per) == ("number", "lnM", "M") and "quantity" not in options:
            per = "lnM"  # dn/dlnM is ψ = M dn/dM itself, so `per=M` agrees with it
        elif unit and unit.per not in (None, per) and stated.unit_binds:
            raise options["per"].error(
                f"the values are in {quote(stated.words)}, which means `per={said}`. Remove it."
            )
        elif said not in (None, per) and not (said == "logM" and per != "M"):
            _overruled(stated, f"per={said}", f"per={per}", notes, quantity)
    elif said == "logM":
        per, doubt = "log10M", "is read as per decade. If that logarithm is natural, set `per=lnM`."
        notes.append(Note(f"{stated.place}: {quote(stated.words)} {doubt}", doubt))
    elif (per := said or usual) is None:
        raise InputError(
            f"{stated.place}: nothing says what the values are per. Add per=M or per=lnM: the "
            "first is for ψ = df/dM, and the second for Mψ = df/dlnM."
        )
    if quantity in _CONVENTIONS:
        notes.append(
            f"β is converted to f as by Carr et al. (arXiv:2002.12778): {_CONVENTIONS[quantity]}. "
            "A formation code's own f may be tens of times this; if it gives f, use that."
        )
    is_share = name.is_share or "quantity" in options
    knows = quantity != "number" and is_share and (unit is not None or not stated.unit_binds)
    unit = unit or ValueUnit()
    return Density(quantity, per, unit.per_mass or name.per_mass or mass_unit, unit.factor, knows)


def _quantity(stated: Stated, options: Mapping[str, Field], notes: list[str]) -> DensityQuantity:
    said = stated.name.quantity
    if "quantity" not in options:
        return said or "f"
    quantity = options["quantity"].choice(get_args(DensityQuantity))
    if said not in (None, quantity):
        _overruled(stated, f"quantity={said}", f"quantity={quantity}", notes, quantity)
    return quantity


def _unit(stated: Stated, options: Mapping[str, Field], notes: list[str]) -> ValueUnit | None:
    """The values' unit, or None for one that cannot be converted."""
    if stated.odd_unit is None:
        return stated.unit
    if stated.name.quantity == "number":
        return None
    spelling = quote(stated.odd_unit)
    if not stated.unit_binds:
        doubt = "is not a unit that pbhopt knows, so the values are taken as they stand."
    elif "quantity" in options or stated.name.quantity:
        doubt = "cannot be converted to f, so only the shape of the values is used."
    else:
        raise InputError(
            f"{stated.place}: the values are in {spelling}, which is not a share of the dark "
            "matter. Set quantity=number if they count holes, or quantity=f if they measure mass."
        )
    notes.append(Note(f"{stated.place}: {spelling} {doubt}", doubt))
    return None


def _overruled(stated: Stated, said: str, used: str, notes: list[str], quantity: str) -> None:
    clash = f"which means `{said}`, but `{used}` is used."
    notes.append(Note(f"{stated.place} says {quote(stated.words or quantity)}, {clash}", clash))
