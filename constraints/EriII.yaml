description: Survival of the star cluster in Eridanus II
source: Brandt 2016, arXiv:1605.03665
papers: [1605.03665]
standing: published
probe: dynamics
digitisation: {from: PBHbounds-2018, file: ERI-II.txt, padding: last}
residual_dex: 0.026
points:  # [M in M☉, f_max]
  - [11.25, 1]
  - [6669, 0.004892]
