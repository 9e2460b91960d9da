"""A user's own function ψ(M)."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np

from pbhopt.core.arrays import Floats
from pbhopt.errors import InputError


def checked_function(psi: Callable[[Any], Any]) -> Callable[[Floats], Floats]:
    """Wrap a user's ψ(M), which may take arrays or only single numbers."""

    def at(mass: float) -> float:
        try:
            return float(psi(mass))
        except (ArithmeticError, TypeError, ValueError) as error:
            raise InputError(
                f"ψ({mass:g}) failed: {error}. If ψ has a limited range, give `min` and `max`."
            ) from error

    def evaluate(masses: Floats) -> Floats:
        flat = masses.ravel()
        with np.errstate(all="ignore"):
            try:
                values = np.asarray(psi(flat), dtype=float).reshape(flat.shape)
            except (ArithmeticError, TypeError, ValueError):
                values = np.array([at(mass) for mass in flat.tolist()])
        if (bad := ~(np.isfinite(values) & (values >= 0))).any():
            raise InputError(
                f"ψ({flat[bad][0]:g}) = {values[bad][0]:g}, but ψ must be finite and not negative. "
                "Correct it, or give its range as `min` and `max`."
            )
        return values.reshape(masses.shape)

    return evaluate
