label: EROS
label_in_text: EROS in an older digitisation
description: EROS-2 microlensing of the Magellanic Clouds
source: Tisserand et al. 2007, arXiv:astro-ph/0607207
papers: [astro-ph/0607207]
variant: Not stated by the digitisation
standing: published
probe: lensing
digitisation: {from: PBHconstraints, file: EROS.dat, log10: both}
residual_dex: 0.024
points:  # [M in M☉, f_max]
  - [5.175e-08, 0.6001]
  - [7.855e-08, 0.301]
  - [2.218e-07, 0.139]
  - [1.416e-06, 0.0964]
  - [4.049e-05, 0.12]
  - [0.002188, 0.0378]
  - [0.01161, 0.0322]
  - [0.153, 0.0546]
  - [2.388, 0.168]
  - [17.32, 0.5999]
