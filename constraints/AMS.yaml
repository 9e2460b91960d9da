label: AMS-02
description: Electrons and positrons from evaporation, AMS-02
source: Su et al. 2024, arXiv:2403.04988
papers: [2403.04988]
variant: The solid black line of Fig. 2a
standing: published
probe: evaporation
library_id: AMS
digitisation: {from: PBHbounds, file: AMS.txt, tolerance_dex: 0.015}
residual_dex: 0.015
points:  # [M in M☉, f_max]
  - [1.589e-19, 9.04e-11]
  - [2.07e-19, 1.63e-10]
  - [1.437e-18, 1.82e-08]
  - [2.127e-18, 5.66e-08]
  - [2.831e-18, 1.75e-07]
  - [3.678e-18, 7.95e-07]
  - [5.387e-18, 1.38e-05]
  - [6.527e-18, 8.57e-05]
  - [8.368e-18, 0.00175]
  - [9.696e-18, 0.0143]
  - [1.208e-17, 0.65]
  - [1.262e-17, 1.746]
