"""The grid of a scan: which parameters vary, and the mass function at each point."""

from __future__ import annotations

import math

import numpy as np

from pbhopt.core.arrays import Floats, Indices
from pbhopt.core.models.loads import Tester
from pbhopt.core.models.windows import WindowSearch
from pbhopt.errors import InputError
from pbhopt.inputs import size_caps
from pbhopt.inputs.models.parameters import axis_doubts, is_axis, parameter_array, scan_axis
from pbhopt.inputs.models.question import Question


class ScanGrid:
    """A model with one or two parameters given as axes. The last axis varies fastest."""

    def __init__(self, question: Question, per_curve: bool) -> None:
        """A grid that is too large is refused. `per_curve` is whether each curve gets a column."""
        self.question, model = question, question.population
        self.values = {}
        for key, given in model.given.items():
            read = scan_axis if is_axis(given) else parameter_array
            self.values[key] = read(model.shape, key, given, model.parameters[key])
        self.axes = {key: array for key, array in self.values.items() if array.ndim}
        self._require_fair_size(question.config.tester, per_curve)
        # A fixed parameter stays one number, as does an abundance that follows from such alone.
        mesh = np.meshgrid(*self.axes.values(), indexing="ij")
        self.mesh = self.values | dict(zip(self.axes, mesh, strict=True))
        self.points, self.abundance, self.shape = question.batch(self.mesh)
        self.notes = [
            note
            for key, axis in self.axes.items()
            for note in axis_doubts(key, model.given[key], axis, model.parameters[key])
        ]
        masses = [key for key in self.values if model.parameters[key].is_mass]
        # Windows are found along the first mass that is scanned, for each value of the other axis.
        self.sliding = next((key for key in masses if key in self.axes), None)
        self.other = next((key for key in self.axes if key != self.sliding), None)

    def at(self, rows: slice | Indices) -> dict[str, Floats]:
        """Each parameter at some of the points."""
        return {k: np.broadcast_to(mesh, self.shape).flat[rows] for k, mesh in self.mesh.items()}

    def between(self, masses: Floats, others: Floats) -> dict[str, Floats]:
        """Each parameter at any values of the sliding mass, and of any other axis."""
        given = {self.sliding: masses, self.other: others}
        return {k: np.full(len(masses), given.get(k, fixed)) for k, fixed in self.values.items()}

    def window_search(self, key: str) -> WindowSearch:
        def with_other(value: Floats | float) -> dict[str, Floats]:
            return self.values | ({self.other: np.asarray(value)} if self.other else {})

        return WindowSearch(
            self.question.config.tester,
            largest_f=np.inf if np.ndim(self.abundance.value) else self.abundance.value,
            span=(float(self.values[key].min()), float(self.values[key].max())),
            models=lambda masses, rest: self.question.batch(with_other(rest) | {key: masses})[:2],
            sharpness=lambda rest: self.question.population.sharpness(with_other(rest)),
        )

    def _require_fair_size(self, tester: Tester, per_curve: bool) -> None:
        name = self.question.population.shape
        if not 1 <= len(self.axes) <= 2:
            remedy = "Give one or two as lo:hi:n, and a single value for each of the others."
            if name in ("table", "peaks", "function"):
                remedy = "A table is scanned by sliding its peak, as in mp=1:100:50."
            if name == "sum":
                remedy = "Each ends in its population's number, as in mc_2=1:100:50."
            raise InputError(f"{name}: {len(self.axes)} parameters are scanned. {remedy}")
        points = math.prod(map(len, self.axes.values()))
        pieces = 1 if name == "mono" else len(tester.integrands.pieces.start)
        require_fair_size(name, points, pieces, len(tester.problem.curves) if per_curve else 0)


def require_fair_size(
    name: str, points: int, pieces: int, curve_columns: int, remedy: str = "Lower n."
) -> None:
    """Refuse a scan that is too large, before any work is done."""
    for size, cap, what in (
        (points, size_caps.SCAN_POINTS, "points"),
        (points * pieces, size_caps.SCAN_INTEGRALS, "integrals (points × pieces of curve)"),
        (points * curve_columns, size_caps.SCAN_CURVE_LIMITS, "limits of single curves"),
    ):
        if size > cap:
            raise InputError(f"{name}: {size:,} {what} pass the limit of {cap:,}. {remedy}")
