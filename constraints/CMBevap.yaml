label: CMB
label_in_text: the CMB
description: CMB anisotropies from evaporation
source: Clark et al. 2017, arXiv:1612.07738
papers: [1612.07738]
variant: The limit of Fig. 4
standing: published
probe: evaporation
epoch: formation
library_id: CMBevap
digitisation: {from: PBHbounds, file: CMBevap.txt}
residual_dex: 0.03
points:  # [M in M☉, f_max]
  - [4.933e-19, 2.852e-07]
  - [1.572e-18, 9.86e-06]
  - [3.515e-18, 0.000207]
  - [1.349e-17, 0.0799]
  - [2.232e-17, 0.311]
  - [3.508e-17, 0.8076]
