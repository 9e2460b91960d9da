label: BBN
description: Light-element abundances, from evaporation during and after nucleosynthesis
source: Carr et al. 2010, arXiv:0912.5297
papers: [0912.5297]
variant: The limit from nucleosynthesis, as Vaskonen draws it
standing: published
probe: evaporation
epoch: formation
digitisation: {from: PBHconstraints, folder: 2026, file: BBN.dat, log10: both, tolerance_dex: 0.015}
residual_dex: 0.009
knots_from_source: 17 of these 24 knots are the digitiser's own points, to 0.2%.
points:  # [M in M☉, f_max]
  - [5.336e-25, 1153]
  - [6.629e-25, 145]
  - [1.092e-24, 47.3]
  - [2.005e-24, 19.1]
  - [3.302e-24, 10.8]
  - [4.102e-24, 25.8]
  - [5.208e-24, 2.87]
  - [5.439e-24, 0.125]
  - [5.68e-24, 0.0182]
  - [6.905e-24, 0.00322]
  - [1.137e-23, 0.000516]
  - [1.475e-23, 0.000478]
  - [1.681e-23, 0.000128]
  - [2.088e-23, 9.22e-05]
  - [4.091e-23, 9.65e-05]
  - [8.371e-23, 0.00013]
  - [1.379e-22, 0.000139]
  - [2.56e-22, 1.8e-05]
  - [3.741e-22, 1.66e-05]
  - [9.717e-22, 2.33e-05]
  - [2.47e-21, 2.26e-05]
  - [6.145e-21, 1.88e-05]
  - [7.309e-21, 7.53e-05]
  - [1.257e-20, 0.0006331]
