"""The version of pbhopt, and that of its JSON."""

__version__ = "0.8.0"
RELEASE_YEAR = 2026

# Of the JSON results. Adding a key does not change it.
SCHEMA_VERSION = 1
