label: CMB
label_in_text: the CMB
description: CMB anisotropies from evaporation
source: Acharya & Khatri 2020, arXiv:2002.00898
papers: [2002.00898]
variant: The limit from the CMB, as Vaskonen draws it
standing: published
probe: evaporation
epoch: formation
digitisation: {from: PBHconstraints, folder: 2026, file: CMB.dat, log10: both, tolerance_dex: 0.015}
residual_dex: 0.008
knots_from_source: 8 of these 12 knots are the digitiser's own points, to 0.2%.
points:  # [M in M☉, f_max]
  - [5.464e-21, 0.0002716]
  - [6.717e-21, 6.66e-07]
  - [8.604e-21, 6.81e-09]
  - [1.08e-20, 2.2e-10]
  - [1.222e-20, 6.37e-11]
  - [1.7e-20, 8.32e-11]
  - [2.27e-20, 1.78e-10]
  - [4.972e-20, 4.39e-09]
  - [1.112e-19, 4.65e-08]
  - [3.331e-19, 8.81e-07]
  - [5.748e-18, 0.0052]
  - [2.146e-17, 1]
