label: Extragalactic γ
label_in_text: extragalactic γ rays
description: Extragalactic gamma rays from evaporation
source: Carr et al. 2010, arXiv:0912.5297
papers: [0912.5297]
variant: The extragalactic gamma rays, as Vaskonen draws them
standing: published
probe: evaporation
epoch: formation
library_id: EGRB
digitisation: {from: PBHconstraints, folder: 2026, file: EGR.dat, log10: both, tolerance_dex: 0.015}
residual_dex: 0.011
knots_from_source: 10 of these 12 knots are the digitiser's own points, to 0.2%.
points:  # [M in M☉, f_max]
  - [1.3e-20, 3.36e-05]
  - [6.522e-20, 7.11e-08]
  - [1.208e-19, 6e-09]
  - [1.863e-19, 7.42e-10]
  - [2.539e-19, 3.64e-10]
  - [2.757e-19, 8.97e-09]
  - [4.073e-19, 1.47e-07]
  - [7.899e-19, 1.97e-06]
  - [1.73e-18, 3.11e-05]
  - [4.471e-18, 0.000616]
  - [1.281e-17, 0.0297]
  - [4.069e-17, 1]
