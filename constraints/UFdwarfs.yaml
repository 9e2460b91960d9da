description: Survival of ultra-faint dwarf galaxies
source: Brandt 2016, arXiv:1605.03665
papers: [1605.03665]
standing: published
probe: dynamics
library_id: UFdwarfs
digitisation: {from: PBHbounds, file: UFdwarfs.txt}
residual_dex: 0.021
points:  # [M in M☉, f_max]
  - [11.81, 1.026]
  - [689.4, 0.0278]
  - [1.156e+04, 0.003172]
