label: Subaru HSC
label_in_text: Subaru HSC as reanalysed by Smyth et al.
description: Subaru Hyper Suprime-Cam microlensing of M31, as reanalysed by Smyth et al.
source: Smyth et al. 2020, arXiv:1910.01285
papers: [1910.01285, 1701.02151]
variant: The reanalysis by Smyth et al., as Gorton digitised it
standing: published
probe: lensing
digitisation: {from: PBH_extendedMF, folder: 2026, file: HSC-Smyth.csv, mass_unit: g, tolerance_dex: 0.015}
residual_dex: 0.015
points:  # [M in M☉, f_max]
  - [4.616e-11, 0.9611]
  - [7.786e-11, 0.197]
  - [1.28e-10, 0.0547]
  - [2.006e-10, 0.0214]
  - [3.249e-10, 0.0104]
  - [5.317e-10, 0.00699]
  - [1.1e-09, 0.00591]
  - [1.143e-08, 0.00979]
  - [5.704e-08, 0.0228]
  - [1.699e-06, 0.25]
  - [6.762e-06, 0.9907]
