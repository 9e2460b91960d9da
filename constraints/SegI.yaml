label: Segue I
description: Stellar dynamics of Segue I
source: Koushiappas & Loeb 2017, arXiv:1704.01668
papers: [1704.01668]
variant: Not stated by the digitisation
standing: published
probe: dynamics
digitisation: {from: PBHconstraints, file: Segue1.dat, log10: both}
residual_dex: 0.003
knots_from_source: 2 of these 2 knots are the digitiser's own points, to 0.2%.
points:  # [M in M☉, f_max]
  - [1.36, 0.4588]
  - [1e+05, 6.339e-06]
