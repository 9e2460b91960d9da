label: INTEGRAL/SPI
description: Diffuse Galactic emission from evaporation, INTEGRAL/SPI
source: Korwar & Profumo 2023, arXiv:2302.04408
papers: [2302.04408]
variant: The INTEGRAL/SPI limit, as Gorton digitised it
standing: published
probe: evaporation
digitisation: {from: PBH_extendedMF, folder: 2026, file: SPI.csv, mass_unit: g, tolerance_dex: 0.015}
residual_dex: 0.014
points:  # [M in M☉, f_max]
  - [5.211e-18, 3.056e-05]
  - [1.699e-17, 0.000339]
  - [2.93e-17, 0.0012]
  - [4.102e-17, 0.00346]
  - [5.448e-17, 0.0129]
  - [6.123e-17, 0.0281]
  - [7.065e-17, 0.098]
  - [8.169e-17, 0.224]
  - [9.803e-17, 0.428]
  - [1.28e-16, 0.654]
  - [1.408e-16, 0.834]
  - [1.436e-16, 1.011]
