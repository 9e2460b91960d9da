label: Lyman-α
description: Shot noise in the Lyman-α forest
source: Murgia et al. 2019, arXiv:1903.10509
papers: [1903.10509]
variant: The limit f M < 60 M☉
standing: published
probe: structure
library_id: Lyalphaforest
digitisation: {from: PBHbounds, file: Lyalphaforest.txt, tolerance_dex: 0.015}
residual_dex: 0.001
knots_from_source: 2 of these 2 knots are the digitiser's own points, to 0.2%.
points:  # [M in M☉, f_max]
  - [60, 1]
  - [6e+04, 0.001]
