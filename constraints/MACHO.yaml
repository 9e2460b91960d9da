label: MACHO
description: MACHO microlensing of the Large Magellanic Cloud
source: Alcock et al. 2001, arXiv:astro-ph/0011506
papers: [astro-ph/0011506]
variant: Not stated by the digitisation
standing: published
probe: lensing
library_id: M
digitisation: {from: PBHbounds-2018, file: M.txt}
residual_dex: 0.025
points:  # [M in M☉, f_max]
  - [0.2529, 1.001]
  - [1.173, 0.332]
  - [3.507, 0.256]
  - [9.45, 0.346]
  - [31.31, 1]
