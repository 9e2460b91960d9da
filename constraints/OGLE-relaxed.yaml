label: OGLE
label_in_text: the relaxed analysis of OGLE
description: Twenty years of OGLE microlensing, relaxed limit
source: Mróz et al. 2024, arXiv:2403.02386
papers: [2403.02386]
variant: The relaxed limit, with the Milky Way model of Cautun et al.
standing: published
probe: lensing
library_id: OGLE-MW1
remarks: >-
  Contested: Hawkins & García-Bellido (arXiv:2509.05400) argue that this survey sets no meaningful
  limit. `--exclude OGLE-relaxed` leaves it out.
digitisation: {from: PBHbounds, file: OGLE.txt, columns: [1, 3], tolerance_dex: 0.015}
residual_dex: 0.015
points:  # [M in M☉, f_max]
  - [1e-06, 1.803]
  - [2.866e-05, 0.065]
  - [0.0001448, 0.0171]
  - [0.0005171, 0.00878]
  - [0.002327, 0.00634]
  - [0.0132, 0.00662]
  - [0.4248, 0.0167]
  - [7.943, 0.0154]
  - [48.8, 0.0234]
  - [348.9, 0.057]
  - [2512, 0.207]
  - [1e+04, 0.716]
