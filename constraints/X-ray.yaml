label: X-ray sources
description: X-ray sources from accretion in the Milky Way
source: Manshanden et al. 2018, arXiv:1812.07967
papers: [1812.07967]
variant: The X-ray limit at 2σ (Fig. 5)
standing: published
probe: accretion
library_id: X-ray
digitisation: {from: PBHbounds, file: X-ray.txt}
residual_dex: 0.009
knots_from_source: 2 of these 3 knots are the digitiser's own points, to 0.2%.
points:  # [M in M☉, f_max]
  - [20.03, 0.002474]
  - [39.31, 0.00272]
  - [100.3, 0.004074]
