"""Published limits that have no curve to ship."""

from __future__ import annotations

from functools import cache
from typing import NamedTuple

from pbhopt.core.arrays import Interval
from pbhopt.inputs.catalogue import shipped


class Claim(NamedTuple):
    """A limit that is known only in words: f is below `limit` over some `masses`."""

    paper: str
    says: str
    remark: str
    masses: Interval
    limit: float


@cache
def claims() -> tuple[Claim, ...]:
    """The limits in constraints/catalogue/claims.yaml."""
    listed = (field.entries() for field in shipped.index("claims")["claims"].entries().values())
    return tuple(
        Claim(
            fields["paper"].text(),
            fields["says"].text(),
            fields["remark"].text() if "remark" in fields else "",
            fields["masses"].mass_interval(),
            fields["limit"].number(),
        )
        for fields in listed
    )
