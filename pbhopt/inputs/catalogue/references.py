"""The works that a result rests on, from constraints/catalogue/references.yaml."""

from __future__ import annotations

from pbhopt.inputs.catalogue import shipped
from pbhopt.inputs.text import quote

KEY_STYLES = ("pbhopt", "inspire")


def works_on(topic: str) -> tuple[str, ...]:
    """The works behind the method (`always`), `wolfe`, a `width` or the test of `mergers`."""
    return shipped.index("references")["method"].entries()[topic].texts()


def digitisation_work(digitisation: str) -> str:
    """The work that a curve's `digitisation` stands for."""
    listed = shipped.index("references")["digitisations"]
    if digitisation not in listed.entries():
        raise listed.error(f"{quote(digitisation)} is not listed. Add it, with the work to cite.")
    return listed.entries()[digitisation].text()


def details_of(work: str) -> dict[str, str]:
    """The BibTeX fields that are known of a work, which may be none."""
    return {field: text for field, text in _record(work).items() if field not in ("key", "inspire")}


def key_of(work: str, style: str) -> str:
    """A work's BibTeX key, in one of the KEY_STYLES. Ours stands in where INSPIRE's is unknown."""
    ours = _record(work).get("key", f"arXiv:{work}")
    return (inspire_key(work) or ours) if style == "inspire" else ours


def inspire_key(work: str) -> str | None:
    return _record(work).get("inspire")


def _record(work: str) -> dict[str, str]:
    known = shipped.index("references")["works"].entries()
    return {k: v.text() for k, v in known[work].entries().items()} if work in known else {}
