"""`cite`: whom to credit for a result."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator
from typing import TYPE_CHECKING

from pbhopt.inputs.catalogue import references
from pbhopt.inputs.configs.config import Config, ConfigLike, load_config
from pbhopt.inputs.configs.settings import Settings, Unpack
from pbhopt.inputs.fields import option
from pbhopt.inputs.note import Text
from pbhopt.legacy import old_name
from pbhopt.outputs.bibtex import Citation, bibliography
from pbhopt.outputs.paragraph import paragraph, with_no_primordial_mergers
from pbhopt.outputs.tex_labels import label_notes


class Cited(Text):
    """The text that `cite` gives, with notes for its author."""

    warnings: tuple[str, ...]

    def __new__(cls, text: str, notes: Iterable[str] = ()) -> Cited:
        cited = super().__new__(cls, text)
        cited.warnings = tuple(notes)
        return cited


def cite(
    config: ConfigLike,
    *,
    text: bool = False,
    keys: str = "pbhopt",
    bound: bool = True,
    **settings: Unpack[Settings],
) -> Cited:
    """Write BibTeX for the method, a config's curves and their digitisations.

    Parameters
    ----------
    config : str, path, mapping or Limits
        The limits: a shipped name such as "latest" or "ABC", the path of a YAML config or of a
        curve file, a mapping of config keys, or the result of `load`.
    text : bool
        Whether to give, in place of the BibTeX, a paragraph of LaTeX that says what was used. It
        cites those entries.
    keys : "pbhopt" or "inspire"
        Whose BibTeX keys to use. INSPIRE's, where we know them, merge with an author's own file.
    bound : bool
        Whether the bound for any mass function is among what you quote. If not, or if the config
        has no bound, nothing is said of how it is found.
    **settings
        Config keys, which override the config's own. `Settings` lists them.

    Returns
    -------
    str
        The paragraph, or the entries. An entry holds only details that were checked. Its attribute
        `warnings` holds the notes that the command prints.

    Examples
    --------
    >>> "1801.00808" in pbhopt.cite("ABC")
    True
    """
    setup, style = load_config(config, settings), option(keys, "keys").choice(references.KEY_STYLES)
    uses: dict[str, list[str]] = {work: [] for work in _method_works(setup, bound)}
    for constraint in setup.constraints:
        for paper in constraint.papers_to_cite:
            uses.setdefault(paper, []).append(constraint.name)
    for constraint in setup.constraints:
        if constraint.digitisation:
            work = references.digitisation_work(constraint.digitisation)
            uses.setdefault(work, []).append(constraint.name)
    notes = _on_keys(uses) if style == "inspire" else []
    uncited = {c.name: c.source for c in setup.constraints if not (c.papers or c.is_this_work)}
    if text:
        return Cited(paragraph(setup, style, bound), [*_on_the_paragraph(setup, uncited), *notes])
    citations = [
        Citation(work, references.key_of(work, style), references.details_of(work), curves)
        for work, curves in uses.items()
    ]
    return Cited(bibliography(setup.name, citations, uncited), notes)


def _on_the_paragraph(config: Config, uncited: Collection[str]) -> Iterator[str]:
    if uncited:
        yield (
            f"[citation needed] stands after {', '.join(uncited)}. If a limit is your paper's own, "
            "give its entry in a config `source: this work`. Otherwise put in its citation."
        )
    for curve in with_no_primordial_mergers(config):
        yield (
            f"That {curve.name} takes none of the observed mergers to be primordial is our "
            f"inference from its shape. Check it against {curve.source}."
        )
    yield from label_notes(curve.label for curve in config.constraints)


def _on_keys(works: Collection[str]) -> list[str]:
    ours = [references.key_of(work, "pbhopt") for work in works if not references.inspire_key(work)]
    known = f"We know INSPIRE's key for {len(works) - len(ours)} of {len(works)} works."
    return [f"{known} These keep ours: {', '.join(ours)}."] if ours else []


def _method_works(config: Config, with_bound: bool) -> list[str]:
    works = [*references.works_on("always"), *config.problem.combination.works]
    if with_bound and config.problem.combination.uses_wolfe and config.bound.bounded:
        works += references.works_on("wolfe")
    if with_bound and config.problem.width:
        works += references.works_on("width")
    if config.tester.mergers:
        works += references.works_on("mergers")
    return works


if not TYPE_CHECKING:  # or mypy would accept any name from here
    __getattr__ = old_name
