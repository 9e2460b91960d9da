label: Subaru HSC
label_in_text: Subaru HSC for point-like lenses
description: Subaru Hyper Suprime-Cam microlensing of M31, as reanalysed in 2020
source: Croon et al. 2020, arXiv:2007.12697
papers: [2007.12697, 1701.02151]
variant: Point-like lenses, R90 = 0 (Fig. 4)
standing: published
probe: lensing
library_id: HSC
digitisation: {from: PBHbounds, file: HSC.txt}
residual_dex: 0.021
points:  # [M in M☉, f_max]
  - [2.512e-12, 2.676]
  - [5.454e-11, 0.0346]
  - [1.868e-10, 0.00918]
  - [6.398e-10, 0.00526]
  - [3.115e-09, 0.00595]
  - [1.345e-06, 0.0889]
  - [7.149e-06, 0.293]
  - [0.0001, 3.86]
