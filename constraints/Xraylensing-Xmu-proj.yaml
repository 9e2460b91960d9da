label: Xμ
description: X-ray microlensing, projected for 30 days of the Xmu telescope
source: Tamta et al. 2024, arXiv:2405.20365
papers: [2405.20365]
variant: 30 days, with an Einasto profile (Fig. 1)
standing: projection
probe: lensing
library_id: Xraylensing-Xmu-proj
digitisation: {from: PBHbounds, file: Xraylensing-Xmu-proj.txt, columns: [1, 2]}
residual_dex: 0.029
knots_from_source: 2 of these 4 knots are the digitiser's own points, to 0.2%.
points:  # [M in M☉, f_max]
  - [2.514e-17, 0.2879]
  - [5.512e-17, 0.151]
  - [2.349e-16, 0.173]
  - [5.029e-12, 24.95]
