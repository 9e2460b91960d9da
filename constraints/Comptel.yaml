label: COMPTEL
description: Gamma rays from evaporation in the Galactic centre, COMPTEL
source: Coogan et al. 2020, arXiv:2010.04797
papers: [2010.04797]
variant: COMPTEL's observations of the Galactic centre
standing: published
probe: evaporation
library_id: Comptel
digitisation: {from: PBHbounds, file: Comptel.txt}
residual_dex: 0.03
points:  # [M in M☉, f_max]
  - [5.03e-19, 4.095e-06]
  - [1.067e-18, 1.35e-06]
  - [1.486e-18, 1.61e-06]
  - [2.247e-18, 6.78e-06]
  - [3.555e-18, 2.23e-05]
  - [6.333e-18, 0.000168]
  - [7.542e-18, 0.000254]
  - [9.594e-18, 0.000855]
  - [1.184e-17, 0.0017]
  - [1.419e-17, 0.00465]
  - [1.975e-17, 0.0133]
  - [2.438e-17, 0.0191]
  - [3.174e-17, 0.0622]
  - [3.996e-17, 0.117]
  - [5.019e-17, 0.479]
  - [7.105e-17, 10.6]
  - [8.625e-17, 89.1]
  - [1.131e-16, 4300]
  - [1.418e-16, 2.69e+05]
  - [1.723e-16, 2.17e+07]
  - [2.003e-16, 1.226e+09]
