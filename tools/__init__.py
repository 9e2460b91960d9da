"""Scripts for maintainers: the curve fitter, the benchmark and the oldest versions."""
