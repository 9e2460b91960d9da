label: OGLE high cadence
label_in_text: high-cadence OGLE
description: OGLE high-cadence microlensing of the Magellanic Clouds
source: Mróz et al. 2024, arXiv:2410.06251
papers: [2410.06251]
variant: The 95% limit of Fig. 1
standing: published
probe: lensing
library_id: OGLE-highcadence
remarks: >-
  The same team's twenty-year survey is contested (arXiv:2509.05400); this one is a separate paper.
  `--exclude OGLE-highcadence` leaves it out.
digitisation: {from: PBHbounds, file: OGLE-highcadence.txt}
residual_dex: 0.03
points:  # [M in M☉, f_max]
  - [1e-09, 1.973]
  - [3.162e-09, 0.112]
  - [1.259e-08, 0.0104]
  - [5.012e-08, 0.00274]
  - [5.012e-07, 0.0013]
  - [1.585e-05, 0.00134]
  - [0.001259, 0.00385]
  - [0.3489, 0.043]
  - [2.512, 0.204]
  - [10, 1.414]
