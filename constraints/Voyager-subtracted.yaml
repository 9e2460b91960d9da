label: Voyager 1
label_in_text: Voyager 1 with the background subtracted
description: Electrons and positrons from evaporation, Voyager 1, less the background
source: Boudaud & Cirelli 2019, arXiv:1807.03075
papers: [1807.03075]
variant: Propagation model A, with the astrophysical background subtracted
standing: published
probe: evaporation
remarks: >-
  This is the variant that Gorton & Green use (arXiv:2403.03839).
digitisation: {from: PBH_extendedMF, folder: 2026, file: Voyager-subtracted.csv, mass_unit: g, tolerance_dex: 0.015}
residual_dex: 0.015
points:  # [M in M☉, f_max]
  - [2.713e-19, 1.101e-09]
  - [6.491e-19, 6.09e-09]
  - [1.342e-18, 3.52e-08]
  - [2.39e-18, 2.17e-07]
  - [3.936e-18, 1.79e-06]
  - [6.421e-18, 2.21e-05]
  - [1.171e-17, 0.000768]
  - [2.063e-17, 0.0328]
  - [3.259e-17, 1.015]
