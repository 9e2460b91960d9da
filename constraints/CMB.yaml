label: CMB
label_in_text: the CMB with collisional ionisation
description: CMB anisotropies from accretion, collisional ionisation
source: Ali-Haïmoud & Kamionkowski 2017, arXiv:1612.05644
papers: [1612.05644]
variant: Collisional ionisation, the weaker of its two cases
standing: published
probe: accretion
remarks: >-
  Extrapolated on both sides of the points, with the slope of the loose limit in the Snowmass
  2021 digitisation. Row A of Table 1 rests on the lower extrapolation.
extend: [10, 1e4]
extend_slope: -2.2
digitisation: {from: PBHbounds-2018, file: CMB.txt, padding: last}
residual_dex: 0.011
knots_from_source: 2 of these 3 knots are the digitiser's own points, to 0.2%.
points:  # [M in M☉, f_max]
  - [132.9, 0.9873]
  - [259.9, 0.269]
  - [3651, 0.0009681]
