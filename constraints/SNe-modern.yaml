label: Supernovae
label_in_text: supernovae
description: Lensing of type Ia supernovae, as PBHbounds now digitises it
source: Zumalacárregui & Seljak 2018, arXiv:1712.02240
papers: [1712.02240]
variant: The solid blue line of Fig. 3
standing: published
probe: lensing
library_id: SNe
digitisation: {from: PBHbounds, file: SNe.txt}
residual_dex: 0.02
points:  # [M in M☉, f_max]
  - [0.001932, 1.066]
  - [0.00283, 0.997]
  - [0.01138, 0.452]
  - [0.2476, 0.401]
  - [1.056e+04, 0.4173]
