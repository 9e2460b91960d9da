label: Wide binaries
label_in_text: wide binaries
description: Survival of wide halo binaries
source: Monroy-Rodríguez & Allen 2014, arXiv:1406.5169
papers: [1406.5169]
variant: The 25 most halo-like binaries (Fig. 9)
standing: published
probe: dynamics
library_id: WideBinaries
digitisation: {from: PBHbounds, file: WideBinaries.txt}
residual_dex: 0.03
knots_from_source: 2 of these 4 knots are the digitiser's own points, to 0.2%.
points:  # [M in M☉, f_max]
  - [2.71, 1.012]
  - [3.341, 0.958]
  - [59.69, 0.101]
  - [1.711e+08, 0.1038]
