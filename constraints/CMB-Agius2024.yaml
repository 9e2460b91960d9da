label: CMB
label_in_text: the CMB with Park-Ricotti accretion
description: CMB anisotropies from accretion, Park-Ricotti model with mini-haloes
source: Agius et al. 2024, arXiv:2403.18895
papers: [2403.18895]
variant: "The benchmark: Park-Ricotti accretion with mini-haloes (Fig. 6)"
standing: published
probe: accretion
library_id: CMB-Agius2024
digitisation: {from: PBHbounds, file: CMB-Agius2024.txt}
residual_dex: 0.019
points:  # [M in M☉, f_max]
  - [10, 0.08784]
  - [41.03, 0.00839]
  - [1047, 7.52e-05]
  - [5171, 2.18e-06]
  - [1e+04, 6.462e-07]
