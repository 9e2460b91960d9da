"""A BibTeX file, with a comment above each entry saying what it is cited for."""

from __future__ import annotations

import textwrap
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from pbhopt.outputs.tex_text import escape
from pbhopt.version import RELEASE_YEAR, __version__

_VERBATIM = ("doi", "url")
_DEVELOPERS = "{The pbhopt developers}"  # in braces, so that no style makes initials of it


class Citation(NamedTuple):
    """A work to cite, and what it is cited for."""

    identifier: str  # an arXiv number, or the name of a work that has none
    key: str
    details: Mapping[str, str]
    curves: Sequence[str]  # empty for the method


def bibliography(name: str, citations: Sequence[Citation], uncited: Mapping[str, str]) -> str:
    """A BibTeX file for a config. `uncited` are its curves that have no known paper."""
    software = {
        "author": _DEVELOPERS,
        "title": "pbhopt",
        "year": str(RELEASE_YEAR),
        "note": f"Software, version {__version__}",
    }
    parts = [_comment(f"References for {name}")]
    parts.append(_comment("Software") + _entry("misc", "pbhopt", software))
    for identifier, key, details, curves in citations:
        fields = dict(details)
        on_arxiv = identifier[-1].isdigit() and ("." in identifier or "/" in identifier)
        if on_arxiv:  # not in a note as well, since the journals' styles print both
            fields |= {"eprint": identifier, "archivePrefix": "arXiv"}
        if "url" in fields and not on_arxiv:  # the journals' styles print this, but not `url`
            fields["howpublished"] = fields["url"]
        if "author" not in fields:
            fields["key"] = key  # for the styles that sort by author
        role = "Limit" if on_arxiv else "Digitisation"
        purpose = f"{role}: {', '.join(curves)}" if curves else "Method"
        parts.append(
            _comment(purpose) + _entry("article" if "journal" in fields else "misc", key, fields)
        )
    for curve, source in uncited.items():
        parts.append(_comment(f"Cite yourself: {curve}" + (f" ({source})" if source else "")))
    return "\n".join(parts)


def _comment(text: str) -> str:
    # BibTeX knows no comments: it starts an entry at any @.
    safe = escape(text).replace("@", "(at)")
    lines = textwrap.wrap(safe, 78, break_long_words=False, break_on_hyphens=False)
    return "".join(f"% {line}\n" for line in lines)


def _entry(kind: str, key: str, fields: Mapping[str, str]) -> str:
    lines = []
    for name, text in fields.items():
        value = text if name in _VERBATIM or text == _DEVELOPERS else escape(text)
        # Braces keep a title's capitals, and stop REVTeX from dropping the year of a JCAP paper.
        if name == "title" or (name, text) == ("journal", "JCAP"):
            value = f"{{{value}}}"
        lines.append(f"  {name} = {{{value}}},\n")
    return f"@{kind}{{{key},\n{''.join(lines)}}}\n"
