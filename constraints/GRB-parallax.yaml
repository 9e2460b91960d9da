label: GRB parallax
description: Projected lensing parallax of gamma-ray bursts
source: Jung & Kim 2019, arXiv:1908.00078
papers: [1908.00078]
variant: Detectors as far apart as the Earth and L2 (Fig. 2)
standing: projection
probe: lensing
library_id: GRB-parallax
digitisation: {from: PBHbounds, file: GRB-parallax.txt}
residual_dex: 0.03
points:  # [M in M☉, f_max]
  - [6.168e-17, 1.149]
  - [4.036e-16, 0.0861]
  - [2.652e-15, 0.0171]
  - [2.232e-14, 0.0168]
  - [3.819e-12, 0.0438]
  - [1.278e-10, 0.191]
  - [1.62e-09, 1.036]
