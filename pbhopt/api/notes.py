"""Kept only so that old programs and pickles can import it. Its names are in `legacy`."""

from typing import TYPE_CHECKING

from pbhopt.legacy import old_name

if not TYPE_CHECKING:  # or mypy would accept any name from here
    __getattr__ = old_name
