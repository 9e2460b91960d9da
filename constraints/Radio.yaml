label: Radio
label_in_text: radio sources
description: Radio sources from accretion in the Milky Way
source: Manshanden et al. 2018, arXiv:1812.07967
papers: [1812.07967]
variant: The radio limit at 2σ (Fig. 5)
standing: published
probe: accretion
library_id: Radio
digitisation: {from: PBHbounds, file: Radio.txt}
residual_dex: 0.03
knots_from_source: 2 of these 4 knots are the digitiser's own points, to 0.2%.
points:  # [M in M☉, f_max]
  - [23.9, 0.007073]
  - [29.51, 0.00154]
  - [42.5, 0.000644]
  - [100.1, 0.0003311]
