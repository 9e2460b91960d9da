"""Commands about a given mass function."""

import re
from contextlib import AbstractContextManager, nullcontext
from pathlib import Path
from typing import Annotated, Any

import typer

import pbhopt
from pbhopt.api.models import refuse_two_from_standard_input
from pbhopt.cli.help import PlainCommand
from pbhopt.cli.options import (
    FIGURE,
    ConfigArgument,
    YAxisOption,
    assignments,
    offering,
    value_option,
)
from pbhopt.cli.run import Run
from pbhopt.cli.streams import errors_as_messages, progress_bar
from pbhopt.core.models.shapes import SHAPES, with_shapes_listed
from pbhopt.errors import InputError, UnreadableFilesError
from pbhopt.inputs.models.given import TABLE_OPTIONS
from pbhopt.inputs.models.parameters import ABOUT_BETA, require_keys
from pbhopt.inputs.text import is_file

_FUNCTION_IN_A_FILE = re.compile(r".+\.py:\w+", re.IGNORECASE)


def shape_argument(default: str = "") -> Any:
    """The help of a SHAPE argument, with what applies when it is left out."""
    return typer.Argument(
        metavar="SHAPE",
        help=f"The kind of mass function, such as lognormal, or FILE.py:NAME. {default}".strip(),
        show_default=False,
        autocompletion=offering(*SHAPES, "table"),
    )


ShapeArgument = Annotated[str, shape_argument()]
ParametersArgument = Annotated[
    list[str] | None,
    typer.Argument(
        metavar="KEY=VALUE",
        help="Its parameters. Masses are in Msun, or carry a unit (mc=1e20g).",
        show_default=False,
    ),
]
AbundanceOption = Annotated[
    str | None,
    value_option(
        "--f",
        "X",
        "The share of the dark matter to test, 1 by default. --f table tests what a table "
        "or a function adds up to.",
    ),
]
InitialAbundanceOption = Annotated[
    str | None,
    value_option(
        "--f-initial",
        "X",
        "In place of --f: the share before any evaporation. It turns on --evolve.",
    ),
]
BetaPrimeOption = Annotated[
    str | None,
    value_option(
        "--beta-prime",
        "X",
        "In place of --f: beta' at formation, summed over all masses. It turns on --evolve.",
    ),
]


class CommandWithShape(PlainCommand):
    """A command that knows a shape's parameter when it is typed as an option."""

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        known = {key for shape in SHAPES.values() for key in (*shape.parameters, *shape.stand_ins)}
        for word, following in zip(args, [*args[1:], "VALUE"], strict=False):
            key, _, value = word.removeprefix("--").partition("=")
            if word.startswith("--") and key in {*known, "file", "per", "quantity", "columns"}:
                advice = f"a shape's parameters take no dashes. Write {key}={value or following}."
                if key == "beta":
                    advice = f"no such option. {ABOUT_BETA} A shape's own beta takes no dashes."
                with errors_as_messages():
                    raise InputError(f"--{key}: {advice}")
        return super().parse_args(ctx, args)


def check(
    run: Run,
    config: ConfigArgument,
    shape: ShapeArgument,
    parameters: ParametersArgument = None,
    f: AbundanceOption = None,
    f_initial: InitialAbundanceOption = None,
    beta_prime: BetaPrimeOption = None,
) -> None:
    """Is my mass function allowed?

    Gives the verdict on f, and f_max, the largest f that this mass function may have.

    \b
    Shapes:
      {shapes}
      table              file (or 'runs/*.txt'), and per=M or per=lnM
      FILE.py:NAME       a function of your own, and its parameters
      models.yaml        a file of named models, each with its own f
      -                  the peaks in solve's JSON, from standard input

    \b
    Examples:
      pbhopt check latest lognormal mc=30 sigma=0.5 --f 0.001 --plot check.png
      pbhopt check latest lognormal mc=1e20g sigma=2 --evolve
      pbhopt solve ABC --format json | pbhopt check ABC -
    """
    from pbhopt.outputs.views.check import report

    given = assignments(parameters, "mc=30")
    asked = {"f": f, "f_initial": f_initial, "beta_prime": beta_prime, **run.figure, **run.chosen}
    if several := _several(shape, given):
        _check_all(run, config, several, asked)
    else:
        asked["plot"] = run.plot and run.plot.absolute()  # a user's file may change the folder
        with limits_and_model(run, config, shape, given) as model:
            result = pbhopt.check(*model, **asked)
        run.deliver(report(result, run.unit))


def _several(shape: str, given: dict[str, str]) -> Any:
    """What `check_all` takes, if the words are a models file or a pattern of tables."""
    from pbhopt.inputs.models.listed import SUFFIXES, is_pattern

    if shape == "table" and is_pattern(given.get("file")):
        require_keys("table", given, ("file",), ("mp", *TABLE_OPTIONS))
        columns = {"columns": given["columns"].strip("[]").split(",")} if "columns" in given else {}
        return {"table": {"shape": "table", **given, **columns}}
    is_shape = shape in (*SHAPES, "table", "-")
    if (
        is_shape
        or shape.endswith(".py")
        or not (Path(shape).suffix.lower() in SUFFIXES or is_file(Path(shape)))
    ):
        return None
    if given:
        raise InputError(
            f"{shape}: a models file takes no {next(iter(given))}=. Put it in the file."
        )
    return shape


def _check_all(run: Run, config: str, models: Any, asked: dict[str, Any]) -> None:
    from pbhopt.inputs.models.listed import listed_models
    from pbhopt.outputs.views.check_all import report

    limits, listed = run.load(config), listed_models(models)
    run.protect(listed.files)
    try:
        with progress_bar("Checking") as bar:
            results = pbhopt.check_all(limits, listed, progress=bar, **asked)
    except UnreadableFilesError as error:
        if error.results:
            run.deliver(report(error.results, run.unit))
        raise
    run.deliver(report(results, run.unit))


def scan(
    run: Run,
    config: ConfigArgument,
    shape: ShapeArgument,
    parameters: ParametersArgument = None,
    f: AbundanceOption = None,
    f_initial: InitialAbundanceOption = None,
    beta_prime: BetaPrimeOption = None,
    curves: Annotated[
        bool, typer.Option("--curves", help="Add each curve's own limit as a column.")
    ] = False,
    y_axis: YAxisOption = None,
    label: Annotated[
        list[str] | None,
        value_option("--label", "KEY=TEXT", "A parameter's name on its axis. Repeatable.", FIGURE),
    ] = None,
    edge: Annotated[
        str | None,
        value_option(
            "--edge",
            "NAME",
            "Find where the allowed region ends along this parameter of your function.",
        ),
    ] = None,
    samples: Annotated[
        str | None,
        value_option(
            "--samples",
            "FILE",
            "Test your function at each row of this table, in place of a grid.",
        ),
    ] = None,
    jobs: Annotated[
        int | None, value_option("--jobs", "N", "Run a function of your own in N processes.")
    ] = None,
) -> None:
    """Where is my model allowed? Check a grid of one or two parameters.

    Give each as lo:hi:n, or as a list: 0.5,1,2. A shape's masses are log-spaced,
    and so is lo:hi:n:log. `pbhopt check --help` lists the shapes.

    In place of a shape, FILE.py:NAME runs your own function, and scans its
    parameters. It returns a pbhopt.Model, or is a mass function: psi(M, ...).
    --edge then gives the limit on one parameter as numbers.

    \b
    Examples:
      pbhopt scan latest lognormal mc=1e16g:1e24g:50 sigma=0.5,1,2,3 --mass-unit g
      pbhopt scan latest lognormal mc=1e-18:1e4:200 sigma=1 --plot limits.png
      pbhopt scan latest power-law gamma=-2:2:9 min=1 max=100 --format csv
    """
    from pbhopt.outputs.views.scan import report

    given = assignments(parameters, "mc=1:100:50")
    asked = {"f": f, "f_initial": f_initial, "beta_prime": beta_prime, **run.figure, **run.chosen}
    labels = assignments(label, "T='$T$ / GeV'", is_text=True)
    options = {"curves": curves, "labels": labels, "y_axis": y_axis, "edge": edge, **asked}
    if samples is not None:  # a user's file may change the folder as it loads
        options["samples"] = Path(samples).expanduser().absolute()
        run.protect([samples])
    if _FUNCTION_IN_A_FILE.fullmatch(shape):
        from pbhopt.cli.theory import scan_file

        result = scan_file(run, config, shape, given, jobs, **options)
    else:
        limits = load_for(run, config, shape, given)
        if run.chosen_format() == "table" and limits.config["mergers"] == "report":
            options["mergers"] = "off"  # the count is slow, and only fills columns of other formats
        with progress_bar("Scanning") as bar:
            result = pbhopt.scan(limits, shape, given, pool=jobs, progress=bar, **options)
    run.deliver(report(result, run.unit))


def limits_and_model(
    run: Run, config: str, shape: str, given: dict[str, str]
) -> AbstractContextManager[tuple[Any, Any, Any]]:
    """The first three arguments of `check`, for as long as a function of the user's may run."""
    if _FUNCTION_IN_A_FILE.fullmatch(shape):
        from pbhopt.cli.theory import function_in_file

        return function_in_file(run, config, shape, given)
    return nullcontext((load_for(run, config, shape, given), shape, given))


def load_for(run: Run, config: str, shape: str, given: dict[str, str]) -> "pbhopt.Limits":
    refuse_two_from_standard_input(config, shape)
    return run.load(config, given.get("file", ""))


check.__doc__ = with_shapes_listed(check.__doc__)
