"""Sizes far above real use, past which input is refused at once. docs/config.md lists them."""

FILE_BYTES = 20_000_000
CONFIG_BYTES = 2_000_000
LINE_CHARACTERS = 10_000
ROWS_PER_FILE = 200_000
ROWS_IN_ALL = 1_000_000
CURVES = 500
GRID_VALUES = 10_000_000  # cells × curves
YAML_DEPTH = 20
YAML_VALUES = 200_000  # with aliases expanded
NAME_CHARACTERS = 100
BINS = 10_000
SCAN_POINTS = 250_000
SCAN_INTEGRALS = 200_000_000  # points × power-law pieces
DRAWS = 100_000
STEPS = 100_000_000
PANELS = 24

# Within these, squares and ratios of masses and limits stay inside a double.
MASS_SPAN = (1e-60, 1e60)
LIMIT_SPAN = (1e-50, 1e50)
