label: CMB
label_in_text: the CMB with spherical accretion
description: CMB anisotropies from accretion, with dark matter haloes
source: Serpico et al. 2020, arXiv:2002.10771
papers: [2002.10771]
variant: Spherical accretion, with dark matter haloes (Fig. 6)
standing: published
probe: accretion
library_id: CMB
digitisation: {from: PBHbounds, file: CMB.txt}
residual_dex: 0.001
knots_from_source: 8 of these 8 knots are the digitiser's own points, to 0.2%.
points:  # [M in M☉, f_max]
  - [13.86, 1.217]
  - [29.77, 0.263]
  - [39.14, 0.00435]
  - [50.74, 0.000871]
  - [99.62, 4.92e-05]
  - [1002, 4.79e-08]
  - [8951, 8.9e-09]
  - [2.105e+04, 5.85e-09]
