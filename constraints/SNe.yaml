label: Supernovae
label_in_text: supernovae in an older digitisation
description: Lensing of type Ia supernovae, as digitised in 2018
source: Zumalacárregui & Seljak 2018, arXiv:1712.02240
papers: [1712.02240]
variant: Not stated by the digitisation
standing: published
probe: lensing
digitisation: {from: PBHbounds-2018, file: SNe.txt}
residual_dex: 0.018
knots_from_source: 2 of these 3 knots are the digitiser's own points, to 0.2%.
points:  # [M in M☉, f_max]
  - [0.0006501, 0.893]
  - [0.01266, 0.367]
  - [1e+05, 0.3423]
