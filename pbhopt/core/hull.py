"""Where pickles from version 0.1 look for `MinNormPoint`."""

from pbhopt.core.solver.hull import MinNormPoint, min_norm_point

__all__ = ["MinNormPoint", "min_norm_point"]
