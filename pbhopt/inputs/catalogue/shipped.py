"""The shipped data: configs/, and the curves, sets and references in constraints/."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import replace
from functools import cache
from pathlib import Path

from pbhopt.core.curve import Curve
from pbhopt.inputs.catalogue.constraint import EPOCHS, PROBES, Constraint
from pbhopt.inputs.fields import Field
from pbhopt.inputs.text import quote, suggest
from pbhopt.inputs.yaml_tree import read_yaml

_PACKAGE = Path(__file__).parents[2]
# A wheel carries the two folders inside the package; a checkout has them beside it.
_DATA = _PACKAGE / "shipped" if (_PACKAGE / "shipped").is_dir() else _PACKAGE.parent
CONFIGS, CONSTRAINTS = _DATA / "configs", _DATA / "constraints"

_STANDINGS = ("published", "superseded", "disputed", "discredited", "projection", "approximate")
LATEST = "latest"
ALL_ASTROPHYSICAL = "LVK-O3"  # the merger curve of which we can tell what it takes the events to be
# Each of these names the newest of a series of dated sets, such as modern-2026.
UNDATED = {LATEST: "modern", "strict": "strict", "relaxed": "relaxed"}
_ARXIV_MONTH = re.compile(r"(?:^|/)(\d\d)(\d\d)")  # as in 2410.06251 and astro-ph/0607207
_MONTHS = (
    "January", "February", "March", "April", "May", "June", "July", "August", "September",
    "October", "November", "December",
)  # fmt: skip
_CURVE_KEYS = (
    "description", "source", "papers", "standing", "superseded_by", "remarks", "digitisation",
    "library_id", "formula", "extrapolated", "extend", "extend_slope", "residual_dex", "points",
    "probe", "epoch", "label", "label_in_text", "variant", "knots_from_source",
)  # fmt: skip


@cache
def index(name: str) -> dict[str, Field]:
    """One of the files in constraints/catalogue/."""
    path = CONSTRAINTS / "catalogue" / f"{name}.yaml"
    return read_yaml(path, str(path)).entries()


@cache
def sets() -> dict[str, tuple[str, ...]]:
    return {name: field.texts() for name, field in index("sets")["sets"].entries().items()}


def dated(name: str) -> str:
    """`latest`, `strict` or `relaxed` as the newest such set, which is what results record."""
    if name not in UNDATED:
        return name
    return max(s for s in sets() if is_dated(s) and s.startswith(UNDATED[name]))


def is_dated(name: str) -> bool:
    """Whether a set's name ends in a year, or in a year and a letter."""
    return bool(re.search(r"-\d{4}[a-z]?$", name))


def config_names() -> list[str]:
    return [*sorted(path.stem for path in CONFIGS.glob("*.yaml")), *UNDATED]


def shipped_paths(names: Iterable[str]) -> list[Path]:
    """Shipped configs by path, so that a local file of the same name cannot stand in for one."""
    return [CONFIGS / f"{dated(name)}.yaml" for name in names]


@cache
def curve_names() -> dict[str, str]:
    """Every name that a shipped curve answers to, and the file stem it stands for."""
    stems = {path.stem: path.stem for path in sorted(CONSTRAINTS.glob("*.yaml"))}
    return stems | {
        name: field.text() for name, field in index("sets")["aliases"].entries().items()
    }


def ascii_name(name: str) -> str:
    """Ā, however it is encoded, as Abar."""
    return unicodedata.normalize("NFC", name).replace("Ā", "Abar")


def split_sets(word: str) -> list[str] | None:
    """The sets in a word such as ĀBC, or None if it is not made of sets."""
    rest, found = ascii_name(word), []
    while rest:
        name = max((s for s in (*sets(), *UNDATED) if rest.startswith(s)), key=len, default=None)
        if name is None:
            return None
        found.append(dated(name))
        rest = rest[len(name) :].lstrip(" ,+")
    return found


def sets_named(field: Field) -> list[str]:
    word = field.name()
    if found := split_sets(word):
        return found
    advice = "It is a curve: list it under `constraints`." if word in curve_names() else ""
    raise field.error(f"unknown set {quote(word)}. {advice or suggest(word, [*sets(), *UNDATED])}")


def home_sets(name: str) -> list[str]:
    """The sets that hold a shipped curve."""
    stem = curve_names()[name]
    return [s for s, members in sets().items() if stem in (curve_names()[m] for m in members)]


@cache
def curve_file(name: str) -> dict[str, Field]:
    path = CONSTRAINTS / f"{curve_names()[name]}.yaml"
    return read_yaml(path, str(path)).mapping(_CURVE_KEYS)


@cache
def constraint(name: str) -> Constraint:
    """A shipped curve, read once."""
    fields = curve_file(name)
    standing = fields["standing"].choice(_STANDINGS)
    digitisation = fields.get("digitisation")
    return Constraint(
        name,
        _shipped_curve(fields),
        origin=f"shipped:{curve_names()[name]}",
        group=next(iter(home_sets(name)), "shipped"),
        source=fields["source"].text(),
        flags=() if standing == "published" else (standing,),
        papers=fields["papers"].texts(),
        digitisation=digitisation.entries()["from"].text() if digitisation else None,
        library_id=fields["library_id"].text() if "library_id" in fields else None,
        epoch=fields["epoch"].choice(EPOCHS) if "epoch" in fields else "present",
        probe=fields["probe"].choice(PROBES),
        variant=fields["variant"].text(),
    )


def limit_of(chosen: Constraint) -> str | None:
    """The limit that a curve is a variant of, by its name in the modern sets, if we know it."""
    name: str | None = chosen.name
    if not chosen.is_shipped:
        name = _by_library_id().get(chosen.library_id) if chosen.library_id else None
    return limit_named(name) if name else None


def limit_named(name: str) -> str:
    """The limit that a shipped curve is a variant of, from the curve's name."""
    stem = curve_names()[name]
    field = index("sets")["replaces"].entries().get(stem)
    return field.text() if field else stem


@cache
def _by_library_id() -> dict[str, str]:
    files = {name: curve_file(name) for name in curve_names().values()}
    return {file["library_id"].text(): n for n, file in files.items() if "library_id" in file}


def label_of(chosen: Constraint, in_text: bool = False) -> str | None:
    """What people call a curve: the user's label, or else the shipped one, if it has either."""
    if chosen.label or not chosen.is_shipped:
        return chosen.label
    fields = curve_file(chosen.name)
    return fields["label_in_text" if in_text and "label_in_text" in fields else "label"].text()


def _shipped_curve(fields: dict[str, Field]) -> Curve:
    if "formula" in fields:
        formula = fields["formula"].mapping(("amplitude", "pivot", "exponent", "range"))
        masses = list(formula["range"].mass_interval())
        amplitude, exponent = formula["amplitude"].positive(), formula["exponent"].number()
        limits = [amplitude * (mass / formula["pivot"].mass()) ** exponent for mass in masses]
    else:
        points = [point.pair("[mass, limit]") for point in fields["points"].items()]
        masses, limits = [m.number() for m, _ in points], [f.number() for _, f in points]
    curve = Curve.through(masses, limits)
    if "extrapolated" in fields:
        parts = tuple(part.mass_interval() for part in fields["extrapolated"].items())
        curve = replace(curve, extrapolated=parts)
    if "extend" in fields:
        slope = fields["extend_slope"].number() if "extend_slope" in fields else None
        curve = curve.extended(*fields["extend"].mass_interval(), slope, slope)
    return curve


def date_of_newest_paper(named: Iterable[str]) -> str:
    """The month in which the newest paper behind some sets came out, by its arXiv number."""
    names = {name for one in named for name in sets()[one]}
    months = []
    for paper in (paper for name in names for paper in curve_file(name)["papers"].texts()):
        if found := _ARXIV_MONTH.search(paper):
            year = int(found[1])
            months.append((year + (1900 if year > 90 else 2000), int(found[2])))
    year, month = max(months)
    return f"{_MONTHS[month - 1]} {year}"
