"""One run of a command: its shared options, and where its result goes."""

import sys
from collections.abc import Iterable
from pathlib import Path
from typing import Any, NamedTuple

from pbhopt.api.list_curves import curve_files
from pbhopt.api.load import Limits
from pbhopt.cli import streams
from pbhopt.errors import InputError
from pbhopt.inputs.configs.config import Config, ConfigLike, load_config
from pbhopt.inputs.fields import option
from pbhopt.inputs.units import MSUN, Unit
from pbhopt.outputs import formats, readings, terminal
from pbhopt.outputs.figures import prepare_figure
from pbhopt.outputs.files import is_same_file, require_no_input
from pbhopt.outputs.report import Paragraph, Report


class Run(NamedTuple):
    """The options that all commands share, as given for one run."""

    settings: dict[str, Any]  # config keys
    format: str | None = None
    output: Path | None = None
    plot: Path | None = None
    unit: Unit = MSUN
    f_range: tuple[str, str] | None = None
    group: str | None = None
    overlay: list[str] | None = None
    size: str | None = None
    bare: bool = False

    @property
    def figure(self) -> dict[str, Any]:
        """The arguments about the figure, for `check` and `scan`."""
        return {"plot": self.plot, "plot_unit": self.unit.name, **self.look}

    @property
    def look(self) -> dict[str, Any]:
        """The options that say how the figure looks."""
        return {key: getattr(self, key) for key in ("f_range", "group", "overlay", "size", "bare")}

    @property
    def chosen(self) -> dict[str, Any]:
        """The settings for which it matters that the call gives them, and not the config."""
        return {key: self.settings[key] for key in self.settings.keys() & {"mass_range", "evolve"}}

    def prepare(self) -> None:
        """Check every destination before anything is computed."""
        self.chosen_format()
        streams.require_destination(self.output)
        if self.plot is not None:
            prepare_figure(self.plot)
            if is_same_file(self.plot, self.output or "/dev/stdout"):
                raise InputError(f"{self.plot}: the result and the figure need a file each.")
        elif given := [key.replace("_", "-") for key, value in self.look.items() if value]:
            raise InputError(f"--{given[0]} is for a figure. Add --plot FILE.")

    def load(self, config: ConfigLike, *more_inputs: str) -> Limits:
        """Check the destinations, and read the config."""
        self.prepare()
        setup = load_config(config, self.settings)
        self.protect([*setup.files, *more_inputs])
        self.read_overlay(setup)
        return Limits(setup)

    def read_overlay(self, config: Config) -> Config | None:
        """The curves that are to be drawn on top. This guards their files, and gives notes."""
        if not self.overlay:
            return None
        from pbhopt.inputs.configs.changes import with_only

        overlay = with_only(config, option(self.overlay, "overlay").items())
        self.protect(overlay.files)
        streams.notes([note for curve in overlay.constraints for note in curve.notes])
        return overlay

    def show_readings(self, configs: Iterable[Config]) -> None:
        """Say how the curve files were read, for a figure that comes with no other result."""
        lines = readings.curve_files((c for one in configs for c in curve_files(one)), self.unit)
        if lines and sys.stdout and not (self.plot and is_same_file(self.plot, "/dev/stdout")):
            streams.write(terminal.render(list(map(Paragraph, lines)), sys.stdout), None)

    def protect(self, inputs: Iterable[str | None]) -> None:
        files = list(inputs)
        for path in filter(None, (self.output, self.plot)):
            require_no_input(path, files)

    def deliver(self, report: Report) -> None:
        """Write a report in the chosen format, and its notes to standard error."""
        format = self.chosen_format()
        if self.output:  # a theory's own tables are known only now
            require_no_input(self.output, report.input_files())
        text = formats.as_text(report, format, None if self.output else sys.stdout)
        streams.write(text, self.output)
        is_a_sheet = format in ("csv", "latex")
        streams.notes(
            readings.of_results(report.results, self.unit) if is_a_sheet else (), "read", ""
        )
        streams.notes([*report.warnings, *(report.caveats if is_a_sheet else ())])
        streams.notes({"latex": report.latex_notes, "csv": report.csv_notes}.get(format, ()))

    def chosen_format(self) -> str:
        return formats.format_of(self.output, self.format)
