label: Kepler
description: Kepler microlensing
source: Griest et al. 2014, arXiv:1307.5798
papers: [1307.5798]
variant: Not stated by the digitisation
standing: published
probe: lensing
digitisation: {from: PBHbounds-2018, file: K.txt}
residual_dex: 0.025
points:  # [M in M☉, f_max]
  - [1.963e-09, 0.9907]
  - [5.208e-09, 0.304]
  - [1.515e-08, 0.258]
  - [5.482e-08, 0.467]
  - [1.111e-07, 1.003]
