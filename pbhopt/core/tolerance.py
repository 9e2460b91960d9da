"""How closely results are certified, and the one comparison behind every verdict."""

from __future__ import annotations

from typing import Any

CLOSURE = 1e-9


def permits(f_max: Any, f: float = 1.0) -> Any:
    """Whether f is within a limit, or each of an array of them. Rounding never excludes."""
    return f <= f_max * (1 + CLOSURE)
