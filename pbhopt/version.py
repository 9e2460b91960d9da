__version__ = "0.3.0"

# Of the JSON results. Adding a key does not change it.
SCHEMA_VERSION = 1
