label: X-ray background
label_in_text: the X-ray background
description: The X-ray background, from evaporation
source: Tan & Xia 2024, arXiv:2404.17119
papers: [2404.17119]
variant: Of the four in Fig. 4, the one that PBHbounds draws (woDPL_fPs1_withSMM)
standing: published
probe: evaporation
library_id: Xrayevap
digitisation: {from: PBHbounds, file: Xrayevap.txt, columns: [1, 5]}
residual_dex: 0.011
knots_from_source: 5 of these 7 knots are the digitiser's own points, to 0.2%.
points:  # [M in M☉, f_max]
  - [4.525e-18, 6.239e-05]
  - [4.983e-18, 6.24e-05]
  - [2.457e-17, 0.00298]
  - [3.519e-17, 0.00338]
  - [4.525e-17, 0.00546]
  - [1.508e-16, 0.486]
  - [2.514e-16, 2.874]
