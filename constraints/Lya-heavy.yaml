label: Lyman-α, high z
description: The Lyman-α forest at high redshift
source: Ivanov & Trifinopoulos 2025, arXiv:2508.04767
papers: [2508.04767]
variant: Not stated. Even the paper is inferred, from a match with its abstract
standing: published
probe: structure
digitisation: {from: PBHconstraints, folder: 2026, file: LyIso.dat, log10: both, mass_unit: msun}
residual_dex: 0.001
knots_from_source: 3 of these 3 knots are the digitiser's own points, to 0.2%.
points:  # [M in M☉, f_max]
  - [1.318e+06, 0.0007943]
  - [7.943e+12, 0.000794]
  - [1.202e+16, 1.202]
