"""A paragraph of LaTeX that says which limits a config uses, and how."""

from __future__ import annotations

import textwrap
from collections.abc import Callable, Iterable, Iterator

from pbhopt.inputs.catalogue import references, shipped
from pbhopt.inputs.catalogue.constraint import PROBES_IN_TEXT, Constraint
from pbhopt.inputs.configs.config import Config
from pbhopt.inputs.units import GRAM, MSUN
from pbhopt.outputs import words
from pbhopt.outputs.tex_labels import label_in_latex
from pbhopt.outputs.tex_text import escape, mass_in_maths, maths
from pbhopt.version import __version__

GAP = r"\textbf{[citation needed]}"
_COMBINED = {
    "quadrature": "combined in quadrature",
    "each": "applied each by itself",
    "sum": "combined by adding the fractions of each limit that are used up",
    "binned": "applied separately in each of {bins} bins of mass",
}
_EVENTS = {
    "any": "allowing any observed event to be primordial",
    "astrophysical": "taking every observed event to be astrophysical",
}
_DOUBTS = {
    "discredited": "now discredited",
    "disputed": "disputed",
    "superseded": "now superseded",
    "approximate": "for a single mass, and only approximate for an extended mass function",
    "nonlinear": "not linear in the mass function, and so only approximate for an extended one",
}

Cite = Callable[[Iterable[str]], str]


def paragraph(config: Config, key_style: str, with_bound: bool) -> str:
    """The paragraph, citing the keys that `bibliography` gives in the same style."""

    def cite(works: Iterable[str]) -> str:
        keys = [references.key_of(work, key_style) for work in dict.fromkeys(works)]
        return rf"~\cite{{{','.join(keys)}}}" if keys else f" {GAP}"

    sentences = [
        rf"We use pbhopt {__version__}~\cite{{pbhopt}}, which implements the method of"
        f" Ref.{cite(references.works_on('always'))}.",
        *_limits(config, cite),
        *_method(config, cite),
        *(_bound(config, cite) if with_bound else ()),
        *_changes(config),
        *_digitisations(config, cite),
    ]
    wrapped = (
        textwrap.fill(s, 90, break_long_words=False, break_on_hyphens=False) for s in sentences
    )
    return "\n".join(wrapped) + "\n"


def _limits(config: Config, cite: Cite) -> Iterator[str]:
    """The curves by probe, with the projections apart."""
    projections = [c for c in config.constraints if "projection" in c.flags]
    measured = [c for c in config.constraints if "projection" not in c.flags]

    def cited(curve: Constraint) -> str:
        if not curve.is_this_work:
            return _name(curve) + cite(curve.papers)
        return _name(curve) if "this " in _name(curve).lower() else f"{_name(curve)} (this work)"

    if sets := [name for name in config.settings["sets"] if shipped.is_dated(name)]:
        members = {name for each in sets for name in shipped.sets()[each]}
        verb = "are" if members == set(config.names) else "start from"
        named = words.listing([rf"\texttt{{{name}}}" for name in sets])
        yield f"Our limits {verb} its set{'s' if sets[1:] else ''} {named}."
        have = "These have" if sets[1:] else "That set has"
        yield rf"{have} no limits from $\mu$ distortions of the CMB or from dynamical friction."
        date = shipped.date_of_newest_paper(sets)
        yield f"{'Their' if sets[1:] else 'Its'} newest paper dates from {date}."
    groups = [
        f"{topic} ({', '.join(map(cited, curves))})"
        for probe, topic in PROBES_IN_TEXT.items()
        if (curves := [c for c in measured if c.probe == probe])
    ]
    groups += [cited(c) for c in measured if not c.probe]
    if groups:
        yield f"We take the limits from {words.listing(groups)}."
    if projections:
        named = words.listing(list(map(cited, projections)))
        yield f"We {'also ' if groups else ''}assume the projected limits from {named}."
    last_named: list[Constraint] = []
    for flag, doubt in _DOUBTS.items():
        if doubted := [c for c in measured if flag in c.flags]:
            yield f"{_subject(config, doubted)} {'is' if len(doubted) == 1 else 'are'} {doubt}."
            last_named = doubted
    if curves := with_no_primordial_mergers(config):
        is_repeated = [c.name for c in curves] == [c.name for c in last_named]
        subject = "It" if is_repeated else _subject(config, curves)
        yield f"{subject} takes none of the observed mergers to be primordial."


def with_no_primordial_mergers(config: Config) -> list[Constraint]:
    return [c for c in config.constraints if c.is_shipped and c.name == shipped.ALL_ASTROPHYSICAL]


def _method(config: Config, cite: Cite) -> Iterator[str]:
    settings, problem = config.settings, config.problem
    how = _COMBINED.get(
        problem.prescription, f"combined by the rule {escape(problem.prescription)}"
    )
    yield f"The limits are {how.format(bins=problem.bins)}{cite(problem.combination.works)}."
    if settings["evolve"]:
        yield "Mass functions are given at formation, and evolved by Hawking evaporation."
    if survivor := config.tester.own_survivor:
        mass = mass_in_maths(survivor, GRAM)
        yield f"We take black holes that formed heavier than ${mass}$ to survive until today."
    if curves := [c for c in config.constraints if c.name in config.denied_evaporation]:
        verb = "assume" if curves[1:] else "assumes"
        yield f"{_subject(config, curves)} nevertheless {verb} that such holes evaporate as usual."
    if config.tester.mergers:
        yield (
            "We also apply pbhopt's own, unpublished test of the merger rate against the first "
            f"three runs of LIGO, Virgo and KAGRA{cite(references.works_on('mergers'))}, "
            f"{_EVENTS[settings['mergers']]}."
        )


def _bound(config: Config, cite: Cite) -> Iterator[str]:
    """How the bound for any mass function is found."""
    if config.problem.combination.uses_wolfe and config.bound.bounded:
        works = cite(references.works_on("wolfe"))
        yield f"The bound for any mass function is found with Wolfe's algorithm{works}."
    if (width := config.settings["width"]) != "none":
        shape = "the shape that critical collapse gives"
        if not isinstance(width, str):
            shape = rf"a lognormal shape with $\sigma = {maths(words.short(width, 6))}$"
        works = cite(references.works_on("width"))
        yield f"In the bound for any mass function, every peak has {shape}{works}."
    if config.problem.skipped:
        yield "The bound for any mass function leaves out the masses at which no limit applies."


def _changes(config: Config) -> Iterator[str]:
    """Whatever makes a curve differ from the published one."""
    options = {e["name"]: e for e in config.settings["constraints"] if isinstance(e, dict)}
    for c in config.in_force:
        if (factor := options.get(c.name, {}).get("scale", 1)) != 1:
            number = maths(words.short(float(factor), 6))
            yield f"{_subject(config, [c])} is multiplied by ${number}$."
        if parts := c.curve.extrapolated:
            ends = [[mass_in_maths(mass, MSUN, 2) for mass in part] for part in parts]
            spans = words.listing([f"from ${lo}$ to ${hi}$" for lo, hi in ends])
            yield f"{_subject(config, [c])} is extrapolated as a power law {spans}."
    if config.settings["ends"] == "extend":
        yield "Where a limit is weakening at an end of its data, we continue it as a power law."


def _digitisations(config: Config, cite: Cite) -> Iterator[str]:
    for is_shipped, verb in ((True, "use pbhopt's fits to the"), (False, "use the")):
        curves = [c for c in config.constraints if c.is_shipped == is_shipped]
        if works := [
            references.digitisation_work(c.digitisation) for c in curves if c.digitisation
        ]:
            source = "Ref." if len(set(works)) == 1 else "Refs."
            yield f"We {verb} digitised curves of {source}{cite(works)}."


def _name(constraint: Constraint) -> str:
    label = shipped.label_of(constraint, in_text=True)
    return label_in_latex(label) if label else escape(constraint.name)


def _subject(config: Config, curves: list[Constraint]) -> str:
    """`The limit from OGLE`, with its probe if another curve has the same label."""
    everyone = [_name(c) for c in config.constraints]
    names = [
        _name(c) + f" ({PROBES_IN_TEXT[c.probe]})"
        if c.probe and everyone.count(_name(c)) > 1
        else _name(c)
        for c in curves
    ]
    return f"The limit{'s' if curves[1:] else ''} from {words.listing(names)}"
