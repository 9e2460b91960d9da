"""The notes on a scan: each kind once, with a count of its points and its words for one of them."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from typing import NamedTuple

from pbhopt.core.models.loads import Assessment
from pbhopt.inputs.note import Doubt, Note, Sort, caution_of, in_order, topic_of
from pbhopt.outputs import notes


class Remark(NamedTuple):
    """One kind of note on some points."""

    points: int
    example: str  # one of them, by its parameters
    note: str  # on that example
    sort: Sort
    is_open: bool  # whether the example is neither excluded nor overproduced
    is_general: bool = False  # whether its words are the same at each of its points
    caution: str | None = None  # the note's, which that loses on its way back from a pool


def remarks_on(
    doubts: Iterable[Doubt], found: Assessment, named: Callable[[int], str]
) -> dict[str, Remark]:
    """The doubts that hold anywhere in a batch, by kind. An open point is the better example."""
    remarks, is_open = {}, found.is_open
    for doubt in (*doubts, *notes.allowed_again_doubts(found)):
        if doubt.holds.any():
            at_open_points = doubt.holds & is_open
            k = int((at_open_points if at_open_points.any() else doubt.holds).argmax())
            note = next(iter(doubt.notes(k)))
            count, other = int(doubt.holds.sum()), 0 if k else len(is_open) - 1
            is_general = count == len(is_open) and (other == k or note in doubt.notes(other))
            remarks[doubt.kind] = Remark(
                count, named(k), note, doubt.sort, is_open[k], is_general, caution_of(note)
            )
    return remarks


def gather(remarks: dict[str, Remark], more: Mapping[str, Remark]) -> None:
    """Add the remarks on further points."""
    for kind, new in more.items():
        old = remarks.get(kind, new._replace(points=0))
        better = new if new.is_open and not old.is_open else old
        is_general = old.is_general and new.is_general and old.note == new.note
        remarks[kind] = better._replace(points=old.points + new.points, is_general=is_general)


def said_of(remarks: Iterable[tuple[Remark, str]]) -> list[str]:
    """Remarks as notes, each with the points that it was looked for at, or with "" for none."""
    said = []
    for remark, out_of in remarks:
        text = notes.at_points(remark.points, out_of, remark.example) + remark.note
        sort = remark.sort if remark.is_open else Sort.REMARK
        topic, caution = topic_of(remark.note), remark.caution
        said.append((sort, Note(text if out_of else remark.note, topic, caution=caution)))
    return in_order(said)
