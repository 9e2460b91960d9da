"""Kept only so that old programs and pickles can import it. Its names are in `legacy`."""

from pbhopt.legacy import old_name

__getattr__ = old_name
