__version__ = "0.2.0"

# Of the JSON results. Adding a key does not change it.
SCHEMA_VERSION = 1
