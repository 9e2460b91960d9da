"""What the words of a mass function's name say: which quantity it is, and per what."""

from __future__ import annotations

from typing import Literal, NamedTuple

from pbhopt.inputs.tables.vocabulary import NO_WORD, VALUES, Word, neighbours, words_of
from pbhopt.inputs.units import Unit

Per = Literal["M", "lnM", "log10M"]
DensityQuantity = Literal["f", "beta", "beta-prime", "number"]


class DensityName(NamedTuple):
    """What a name says of a mass function. None is for what it leaves open."""

    quantity: DensityQuantity | None = None
    per: str | None = None  # a `Per`, or logM if the logarithm's base is not given
    is_share: bool = True  # False for a density whose normalisation is not that of f
    per_mass: Unit | None = None  # the unit in df/d(M/g)
    has_stray_mass: bool = False  # as in M df/dlnM, which is no density that we know


def with_denominators(words: list[Word]) -> list[Word]:
    """The words, with each `dlnM` or `per unit mass` made into one, which has a `per`."""
    folded, rest = [], [word for word in words if word.text != "unit"]
    while rest:
        word = rest.pop(0)
        if word.kind == "per" and rest:
            base = rest.pop(0).kind if rest[0].kind in ("ln", "log10", "log") else ""
            mass = rest[0] if rest else NO_WORD
            if mass.is_a_subject and mass.kind not in VALUES:
                units = [w for w in rest[:3] if w.unit and w.clause == mass.clause]  # M_PBH/g
                word = word._replace(per=f"{base}M", unit=units[0].unit if units else None)
                rest = [w for w in rest[1:] if w not in units]
            elif mass.kind in ("dex", "unit"):
                word = word._replace(per="M" if mass.unit else "log10M", unit=rest.pop(0).unit)
        folded.append(word)
    # dM is the dark matter, but for the denominator of a derivative that has no other.
    if (above := _numerator(folded)) and not any(word.per for word in folded):
        dark_matter = [word for word in folded if word.text == "dm" and word.place > above.place]
        below = max(dark_matter, key=lambda word: ("/" in word.gap, word.place), default=None)
        return [word._replace(per="M") if word is below else word for word in folded]
    return folded


def density_name(words: list[Word]) -> DensityName | None:
    """What some words say, as in `df/dlnM`, `dn/dM` or `M*psi`. None if they name no density."""
    above, below = _numerator(words), next((word for word in words if word.per), NO_WORD)
    name = DensityName(per=below.per, per_mass=below.unit if below.per == "M" else None)
    kinds = [word.kind for word in words]
    if not (above and below.per):
        if "psi" in kinds and (power := _power_of_the_mass(words[: kinds.index("psi")])):
            return name._replace(per="lnM", has_stray_mass=power != 1)
        is_n_of_m = [word.gap + word.text for word in words[:2]] == ["n", "(m"]
        if "number density" in kinds or is_n_of_m:
            return name._replace(quantity="number", is_share=False)
        return name if below.per or "psi" in kinds else None

    start, per = words.index(above) - 1, below.per
    power, counts = _power_of_the_mass(words[:start]), above.text == "n"
    # Divided by the dark matter's density, or set equal to ψ, it is a share whatever it counts.
    is_share = above.kind not in ("omega", "variable") or kinds.count("omega") > (not counts)
    if counts and power and (is_share or "psi" in kinds[:start]):
        counts, power, is_share = False, power - 1, True
    if power and per == "M":  # M d/dM is d/dlnM
        per, power = "lnM", power - 1
    if power and counts:
        counts, power = False, power - 1
    quantity = "number" if counts else beta_in(words) if above.kind == "beta" else "f"
    return DensityName(quantity, per, is_share and not counts, name.per_mass, power != 0)


def density_in_prose(text: str) -> DensityName | None:
    """What a comment says, as in `values are df/dlnM` or `f per ln M`."""
    words = with_denominators(words_of(text[:1000]))
    if not any(word.per and (_numerator(words) or word.text == "per") for word in words):
        return None
    return density_name([word for word in words if word.kind != "psi" or _numerator(words)])


def beta_in(words: list[Word]) -> Literal["beta", "beta-prime"]:
    """Which β some words mean."""
    after = [w for w in words[[w.kind for w in words].index("beta") + 1 :] if w.kind != "filler"]
    is_primed = any(w.kind == "prime" or (w is after[0] and w.text == "p") for w in after)
    return "beta-prime" if is_primed else "beta"


def _numerator(words: list[Word]) -> Word | None:
    """The f in df."""
    after_d = (
        word for before, word, _ in neighbours(words) if before.text == "d" and not before.per
    )
    return next(
        (w for w in after_d if w.kind in ("f", "psi", "omega", "beta") or w.text == "n"), None
    )


def _power_of_the_mass(words: list[Word]) -> float:
    """The power of the mass with which some words end, as M^2 or M/rho do."""
    power = 1.0
    for word in reversed(words):
        if word.kind == "mass" and (word.text == "m" or word.place == 0):
            return power
        if word.kind == "power" or (word.text, word.gap) == ("2", "_"):
            power = word.number
        elif word.kind not in ("filler", "omega", "dm"):
            break
    return 0
