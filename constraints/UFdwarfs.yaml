label: Ultra-faint dwarfs
label_in_text: ultra-faint dwarfs
description: Survival of ultra-faint dwarf galaxies
source: Brandt 2016, arXiv:1605.03665
papers: [1605.03665]
variant: The right-most curve of Fig. 3
standing: published
probe: dynamics
library_id: UFdwarfs
digitisation: {from: PBHbounds, file: UFdwarfs.txt}
residual_dex: 0.021
knots_from_source: 2 of these 3 knots are the digitiser's own points, to 0.2%.
points:  # [M in M☉, f_max]
  - [11.81, 1.026]
  - [689.4, 0.0278]
  - [1.156e+04, 0.003172]
