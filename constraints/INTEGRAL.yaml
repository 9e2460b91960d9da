label: INTEGRAL
description: Galactic gamma rays from evaporation, INTEGRAL
source: Laha et al. 2020, arXiv:2004.00627
papers: [2004.00627]
variant: The limit of Fig. 5
standing: published
probe: evaporation
library_id: INTEGRAL
digitisation: {from: PBHbounds, file: INTEGRAL.txt}
residual_dex: 0.028
points:  # [M in M☉, f_max]
  - [9.933e-18, 0.09908]
  - [1.659e-17, 0.0486]
  - [2.421e-17, 0.0594]
  - [4.072e-17, 0.209]
  - [5.604e-17, 0.865]
  - [6.081e-17, 1.059]
