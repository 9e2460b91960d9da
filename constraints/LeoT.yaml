label: Leo T
description: Heating of the gas in the dwarf galaxy Leo T
source: Lu et al. 2020, arXiv:2007.02213
papers: [2007.02213]
variant: The envelope of the limits in the left panel of Fig. 1
standing: published
probe: accretion
library_id: LeoT
digitisation: {from: PBHbounds, file: LeoT.txt, tolerance_dex: 0.015}
residual_dex: 0.001
knots_from_source: 3 of these 3 knots are the digitiser's own points, to 0.2%.
points:  # [M in M☉, f_max]
  - [0.5454, 1.113]
  - [2727, 0.000192]
  - [1.576e+07, 1.067]
