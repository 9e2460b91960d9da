label: Eridanus II
description: Survival of the star cluster in Eridanus II
source: Brandt 2016, arXiv:1605.03665
papers: [1605.03665]
variant: The star cluster in Eridanus II
standing: published
probe: dynamics
digitisation: {from: PBHbounds-2018, file: ERI-II.txt, padding: last}
residual_dex: 0.026
knots_from_source: 2 of these 2 knots are the digitiser's own points, to 0.2%.
points:  # [M in M☉, f_max]
  - [11.25, 1]
  - [6669, 0.004892]
