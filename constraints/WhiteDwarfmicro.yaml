label: WD lensing
label_in_text: microlensing of white dwarfs
description: Projected microlensing of white dwarfs
source: Sugiyama et al. 2019, arXiv:1905.06066
papers: [1905.06066]
variant: The red line of Fig. 8
standing: projection
probe: lensing
remarks: >-
  The curve opens with a near-vertical edge, 0.023 dex wide, along which the digitised points
  zigzag by up to 0.2 dex in f. The fit crosses it in a straight line, and the residual leaves
  those points out.
library_id: WhiteDwarfmicro
digitisation: {from: PBHbounds, file: WhiteDwarfmicro.txt, jitter_below: 2.66e-12}
residual_dex: 0.03
points:  # [M in M☉, f_max]
  - [2.522e-12, 0.909]
  - [2.68e-12, 0.0172]
  - [2.779e-12, 0.00767]
  - [3.041e-12, 0.00402]
  - [3.911e-12, 0.00306]
  - [6.69e-12, 0.0039]
  - [1.828e-11, 0.0103]
  - [2.439e-11, 0.00811]
  - [1.911e-10, 0.0534]
  - [8.978e-10, 0.4598]
