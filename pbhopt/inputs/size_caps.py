"""Sizes far above real use, past which input is refused at once. docs/config.md lists them."""

FILE_BYTES = 20_000_000
CONFIG_BYTES = 2_000_000
CHAIN_BYTES = 500_000_000  # it may have many columns that are not used
LINE_CHARACTERS = 10_000
ROWS_PER_FILE = 200_000
ROWS_IN_ALL = 1_000_000
ROWS_IN_MEMORY = 10_000_000  # of a data frame, or of arrays
FUNCTION_CALLS = 500_000  # the masses at which one function is sampled
CURVES = 500
LIBRARY_FOLDERS = 5_000
GRID_VALUES = 10_000_000  # cells × curves
YAML_DEPTH = 20
YAML_VALUES = 200_000  # with aliases expanded
NAME_CHARACTERS = 100
BINS = 10_000
SCAN_POINTS = 250_000
SCAN_INTEGRALS = 200_000_000  # points × power-law pieces
SCAN_CURVE_LIMITS = 2_000_000  # points × curves, with `--curves`
WINDOW_SEARCHES = 500  # values of a scan's second axis
JOBS = 1024  # processes
MODELS = 10_000
POPULATIONS = 100  # in one model
DRAWS = 100_000
STEPS = 100_000_000
PANELS = 24
