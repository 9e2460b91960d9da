"""How closely results are certified, and the one comparison behind every verdict."""

from __future__ import annotations

from typing import Any

import numpy as np

from pbhopt.core.arrays import Floats

CLOSURE = 1e-9


def permits(f_max: Any, f: Any = 1.0) -> Any:
    """Whether f is within a limit, or each of an array of them. Rounding never excludes."""
    return f <= f_max * (1 + CLOSURE)


def log_margin(f_max: Floats, f: Floats | float = 1.0) -> Floats:
    """ln(f_max / f), kept finite for root finding. It is at least 0 where `permits` holds."""
    return np.log(f_max.clip(1e-300, 1e300)) + np.log1p(CLOSURE) - np.log(f)
