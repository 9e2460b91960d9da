label: Voyager 1
label_in_text: Voyager 1 with no background subtracted
description: Electrons and positrons from evaporation, Voyager 1
source: Boudaud & Cirelli 2019, arXiv:1807.03075
papers: [1807.03075]
variant: >-
  Propagation model A, with no background subtracted. That makes it 28 to 165 times weaker than
  Voyager-subtracted
standing: published
probe: evaporation
library_id: Voyager
digitisation: {from: PBHbounds, file: Voyager.txt}
residual_dex: 0.023
points:  # [M in M☉, f_max]
  - [2.034e-19, 2.295e-08]
  - [5.064e-19, 2.03e-07]
  - [2.357e-18, 3.4e-05]
  - [8.353e-18, 0.0047]
  - [1.475e-17, 0.101]
  - [2.114e-17, 1.203]
