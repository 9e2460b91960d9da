"""A curve together with its provenance."""

from __future__ import annotations

from typing import NamedTuple

from pbhopt.core.curve import Curve
from pbhopt.inputs.tables.reading import Reading

EPOCHS = ("present", "formation")
# The kinds of observation, with what a figure calls each, and then what a sentence does.
PROBES = {
    "evaporation": "Evaporation",
    "lensing": "Microlensing",
    "dynamics": "Dynamics",
    "accretion": "Accretion",
    "waves": "Mergers",
    "structure": "Structure",
}
PROBES_IN_TEXT = {probe: name.lower() for probe, name in PROBES.items()} | {
    "lensing": "lensing",
    "waves": "gravitational waves",
    "structure": "cosmic structure",
}


class Constraint(NamedTuple):
    """A named curve, with everything that is known about where it came from."""

    name: str
    curve: Curve
    origin: str  # the file or the name it was read from; with the curve, this identifies it
    group: str = "own"  # the set it was reached through, "library" or "own"
    source: str = ""
    # Any of discredited, disputed, superseded, projection, envelope, nonlinear and approximate.
    flags: tuple[str, ...] = ()
    papers: tuple[str, ...] = ()  # arXiv identifiers
    digitisation: str | None = None  # a key in the reference list
    library_id: str | None = None  # what PBHbounds calls the same data
    members: tuple[str, ...] = ()  # of an envelope, by their PBHbounds IDs
    file: str | None = None
    sha256: str | None = None
    notes: tuple[str, ...] = ()
    epoch: str = "present"  # when its masses are meant
    probe: str | None = None
    reading: Reading | None = None
    variant: str | None = None  # which of its paper's limits a shipped curve is
    label: str | None = None  # the user's own, for figures and LaTeX
    color: str | None = None

    @property
    def standing(self) -> str:
        # A paper that a user's own file mentions need not be that curve's source.
        is_published = self.papers and (self.group != "own" or self.digitisation)
        return ", ".join(self.flags) or ("published" if is_published else "own")

    @property
    def is_doubted(self) -> bool:
        return not {"discredited", "disputed", "projection"}.isdisjoint(self.flags)

    @property
    def is_merger_limit(self) -> bool:
        is_other = self.library_id == "NANOGrav" or "projection" in self.flags
        return self.probe == "waves" and not is_other

    @property
    def is_this_work(self) -> bool:
        """Whether the user says that it comes from the paper that they are writing."""
        return self.group == "own" and self.source.lower().strip(" .") in (
            "this work",
            "this paper",
        )

    @property
    def papers_to_cite(self) -> tuple[str, ...]:
        return () if self.is_this_work else self.papers

    @property
    def is_shipped(self) -> bool:
        return self.origin.startswith("shipped:")

    def is_unaltered(self, original: Constraint) -> bool:
        """Whether it gives the same numbers as another, whatever its label and its colour."""
        return self.is_same_curve(original) and self.epoch == original.epoch

    def is_same_curve(self, other: Constraint) -> bool:
        mine, theirs = self.curve, other.curve
        return self.origin == other.origin and all(
            getattr(mine, part).tobytes() == getattr(theirs, part).tobytes()
            for part in ("lo", "hi", "f_lo", "f_hi")
        )
