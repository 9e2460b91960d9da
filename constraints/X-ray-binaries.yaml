label: X-ray binaries
description: Accreting holes among the observed X-ray binaries
source: Inoue & Kusenko 2017, arXiv:1705.00791
papers: [1705.00791]
variant: Not stated by the digitisation
standing: published
probe: accretion
digitisation: {from: PBHconstraints, folder: 2026, file: xray.dat, log10: both}
residual_dex: 0.03
points:  # [M in M☉, f_max]
  - [4.253, 1]
  - [9.982, 0.225]
  - [27.49, 0.0516]
  - [113.7, 0.0128]
  - [1406, 0.00322]
  - [2260, 0.0011]
  - [6315, 0.00039]
  - [2.323e+04, 0.00022]
  - [2.637e+05, 0.000418]
  - [4.024e+06, 0.00532]
  - [7.326e+06, 0.0131]
  - [1.195e+07, 0.0426]
  - [1.864e+07, 0.264]
  - [2.258e+07, 1]
