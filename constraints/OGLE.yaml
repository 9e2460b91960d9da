label: OGLE
label_in_text: the strict analysis of OGLE
description: Twenty years of OGLE microlensing, strict limit
source: Mróz et al. 2024, arXiv:2403.02386
papers: [2403.02386]
variant: The strict limit, in which none of the lenses seen is a PBH
standing: published
probe: lensing
library_id: OGLE-strict
remarks: >-
  Contested: Hawkins & García-Bellido (arXiv:2509.05400) argue that this survey sets no meaningful
  limit. `--exclude OGLE` leaves it out.
digitisation: {from: PBHbounds, file: OGLE.txt, columns: [1, 2]}
residual_dex: 0.029
points:  # [M in M☉, f_max]
  - [1e-06, 1.225]
  - [7.233e-05, 0.0186]
  - [0.000631, 0.00476]
  - [0.01, 0.00263]
  - [0.2382, 0.00355]
  - [39.81, 0.0187]
  - [1246, 0.12]
  - [1e+04, 0.7096]
