"""`cite`: whom to credit for a result."""

from __future__ import annotations

from pbhopt.inputs.catalogue import shipped
from pbhopt.inputs.configs.config import ConfigLike, load_config
from pbhopt.inputs.configs.keys import KEYS
from pbhopt.inputs.configs.settings import Settings, Unpack
from pbhopt.legacy import old_name
from pbhopt.outputs.bibtex import Citation, bibliography


def cite(config: ConfigLike, **settings: Unpack[Settings]) -> str:
    """Write BibTeX for the method, a config's curves and their digitisations.

    Parameters
    ----------
    config : str, path, mapping or Limits
        The limits: a shipped name such as "latest" or "ABC", the path of a YAML config or of a
        curve file, a mapping of config keys, or the result of `load`.
    **settings
        Config keys, which override the config's own. `Settings` lists them.

    Returns
    -------
    str
        The entries. Each holds only details that were checked against a source.

    Examples
    --------
    >>> "1801.00808" in pbhopt.cite("ABC")
    True
    """
    setup = load_config(config, settings)
    references = shipped.index("references")
    method, digitisations, known = (
        references[part].entries() for part in ("method", "digitisations", "works")
    )
    uses: dict[str, list[str]] = {}
    for key in (*method["always"].texts(), *setup.problem.combination.works):
        uses[key] = []
    for setting, papers in method.items():  # a key that is switched on
        if setting in KEYS and setup.settings[setting] != KEYS[setting].default:
            uses |= {key: [] for key in papers.texts()}
    for constraint in setup.constraints:
        for paper in constraint.papers:
            uses.setdefault(paper, []).append(constraint.name)

    for constraint in setup.constraints:
        if constraint.digitisation:
            uses.setdefault(digitisations[constraint.digitisation].text(), []).append(
                constraint.name
            )
    citations = [
        Citation(
            key,
            {k: v.text() for k, v in known[key].entries().items()} if key in known else {},
            curves,
        )
        for key, curves in uses.items()
    ]
    uncited = {c.name: c.source for c in setup.constraints if not c.papers}
    return bibliography(setup.name, citations, uncited)


__getattr__ = old_name
