label: EROS
description: EROS-2 microlensing, as PBHbounds now digitises it
source: Tisserand et al. 2007, arXiv:astro-ph/0607207
papers: [astro-ph/0607207]
variant: The solid line in the lower panel of Fig. 15
standing: published
probe: lensing
library_id: EROS
digitisation: {from: PBHbounds, file: EROS.txt}
residual_dex: 0.028
points:  # [M in M☉, f_max]
  - [5.078e-08, 0.5437]
  - [1.409e-07, 0.186]
  - [7.598e-07, 0.1]
  - [4.827e-05, 0.114]
  - [0.003894, 0.0326]
  - [0.03072, 0.0349]
  - [1.069, 0.11]
  - [15.2, 0.5286]
