label: GECCO
description: Gamma rays from evaporation, projected for the GECCO telescope
source: Coogan et al. 2021, arXiv:2101.10370
papers: [2101.10370]
variant: The Galactic centre, with an Einasto profile (Fig. 5)
standing: projection
probe: evaporation
library_id: GECCO
digitisation: {from: PBHbounds, file: GECCO.txt}
residual_dex: 0.03
points:  # [M in M☉, f_max]
  - [5.165e-19, 2.681e-07]
  - [9.959e-19, 1.19e-06]
  - [1.465e-18, 1.74e-06]
  - [3.678e-18, 7.18e-07]
  - [4.421e-18, 9.42e-07]
  - [5.997e-18, 3.51e-06]
  - [8.639e-18, 6.99e-06]
  - [1.127e-17, 3.98e-05]
  - [1.518e-17, 5.91e-05]
  - [1.78e-17, 0.000103]
  - [2.748e-17, 0.000226]
  - [3.866e-17, 0.000634]
  - [5.951e-17, 0.00158]
  - [8.051e-17, 0.00516]
  - [1.289e-16, 0.0234]
  - [1.652e-16, 0.154]
  - [2.075e-16, 0.423]
  - [2.268e-16, 0.9063]
