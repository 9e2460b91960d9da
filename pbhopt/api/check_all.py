"""`check_all`: several models, side by side."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from pbhopt.api.check import check_question
from pbhopt.api.result import Progress, require_prescription, with_notes
from pbhopt.api.solve import bound_of, solve_config
from pbhopt.core.models.mass_functions import NO_HOLES
from pbhopt.core.solver.prescriptions import NORM_PRESCRIPTIONS
from pbhopt.errors import InputError, UnreadableFilesError
from pbhopt.inputs.cautions import same_samples, warn_of
from pbhopt.inputs.configs.config import Config, ConfigLike, load_config
from pbhopt.inputs.configs.settings import Settings, Unpack
from pbhopt.inputs.models.listed import ModelList, listed_models
from pbhopt.inputs.models.model import Model, populations_of
from pbhopt.inputs.models.population import GivenAbundance, Sampling, given_abundance
from pbhopt.inputs.models.question import question_of
from pbhopt.inputs.models.user_code import back_in_this_folder
from pbhopt.outputs.figures import save_figure
from pbhopt.outputs.figures.options import optional_figure, with_look_listed
from pbhopt.outputs.figures.pictures import CheckedModel, models_panel
from pbhopt.results.check import Check, Checks

ModelsLike = str | os.PathLike[str] | Mapping[str, Any] | Iterable[Any]


def check_all(
    config: ConfigLike,
    models: ModelsLike,
    *,
    f: float | str | None = None,
    f_initial: float | str | None = None,
    beta_prime: float | str | None = None,
    progress: Progress | None = None,
    plot: str | os.PathLike[str] | None = None,
    plot_unit: str | None = None,
    f_range: Sequence[float | str] | None = None,
    group: str | None = None,
    overlay: Any = None,
    size: str | None = None,
    bare: bool = False,
    colors: Mapping[str, Any] | None = None,
    **settings: Unpack[Settings],
) -> tuple[Check, ...]:
    """Run `check` on each of several models, such as a paper's benchmark points.

    Parameters
    ----------
    config : str, path, mapping or Limits
        The limits: a shipped name such as "latest" or "ABC", the path of a YAML config or of a
        curve file, a mapping of config keys, or the result of `load`.
    models : path, mapping or list
        The path of a models file, a mapping from names to models, or a list of them. Each is a
        `Model`, or is written as in a models file: ``{"shape": "mono", "mass": 30, "f": 0.001}``,
        or a list of those for a sum. A table whose `file` is a pattern, such as ``runs/*.txt``,
        stands for one model for each file that matches, named by its stem.
    f, f_initial, beta_prime : float or "table", optional
        An abundance for every model, in place of its own, as in `check`.
    progress : callable, optional
        Called as ``progress(done, total)`` while the work goes on.
    plot, plot_unit, f_range : optional
        As in `check`. The figure is that of `plot` with these `models`.
    {look}
    **settings
        Config keys, which override the config's own. `Settings` lists them.

    Returns
    -------
    tuple of Check
        One for each model, with its name in `model`.

    Raises
    ------
    InputError
        For bad input. If it is only that some files of a pattern cannot be read, the others are
        checked first, and the error holds them in its attribute `results`.

    Examples
    --------
    >>> models = {"light": pbhopt.Model("mono", mass="1e20 g"),
    ...           "heavy": pbhopt.Model("mono", mass=30)}
    >>> [(result.model, result.verdict) for result in pbhopt.check_all("latest", models)]
    [('light', 'allowed'), ('heavy', 'excluded')]
    """
    options = optional_figure(plot, plot_unit, f_range, group, overlay, size, bare, colors)
    setup, asked = load_config(config, settings), given_abundance(f, f_initial, beta_prime)
    listed, evolve = listed_models(models), settings.get("evolve")
    checked = checked_models(setup, listed, asked, evolve, progress, is_drawn=options is not None)
    warn_of(note for model in checked for note in model.result.warnings)
    if options is None:
        return Checks(model.result for model in checked)
    from pbhopt.outputs.figures.panels import new_figure

    panel = models_panel(setup, solve_config(setup), checked, options.over(setup, settings))
    save_figure(new_figure([panel], options), options.output)
    return Checks(with_notes(model.result, options.notes) for model in checked)


def checked_models(
    config: Config,
    listed: ModelList,
    asked: GivenAbundance | None = None,
    evolve: object = None,
    progress: Progress | None = None,
    sampling: Sampling | None = None,
    is_drawn: bool = True,
) -> list[CheckedModel]:
    """Check each model in turn. Files of a pattern that cannot be read are an error at the end."""
    require_prescription(config, "check", *NORM_PRESCRIPTIONS)
    checked, failures, origins, sampling = {}, [], {}, sampling or Sampling(config.all_masses)
    bound_of(config)  # if the config is at fault, that is said once
    for done, (name, entry) in enumerate(listed.models.items(), 1):
        try:
            model = entry if isinstance(entry, Model) else Model(**entry, name=name)
            with back_in_this_folder():  # for the files that are still to be read
                question = question_of(config, populations_of(model, {}), asked, evolve, sampling)
                result = check_question(question, model, listed)
        except InputError as error:
            if isinstance(entry, Model):
                raise InputError(f"{name}: {error}") from None
            file = entry["file"].value
            failures.append(str(error) if str(error).startswith(file) else f"{file}: {error}")
        else:
            psi = question.batch()[0] if is_drawn else NO_HOLES  # many tables would fill the memory
            checked[name] = CheckedModel(result, psi, model.color)
            origins[name] = [one.origin for one in question.populations]
        if progress:
            progress(done, len(listed.models))
    for name, note in same_samples(origins).items():
        checked[name] = checked[name]._replace(result=with_notes(checked[name].result, [note]))
    if failures:
        raise UnreadableFilesError(failures, Checks(model.result for model in checked.values()))
    return list(checked.values())


check_all.__doc__ = with_look_listed(check_all.__doc__)
