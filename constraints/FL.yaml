label: Femtolensing
label_in_text: femtolensing
description: Femtolensing of gamma-ray bursts
source: Barnacka et al. 2012, arXiv:1204.2056
papers: [1204.2056]
variant: Not stated by the digitisation
standing: discredited
probe: lensing
digitisation: {from: PBHbounds-2018, file: FL.txt}
residual_dex: 0.03
points:  # [M in M☉, f_max]
  - [5.401e-17, 0.5051]
  - [1.886e-16, 0.142]
  - [4.799e-16, 0.119]
  - [4.95e-15, 0.201]
  - [1.298e-14, 0.9923]
