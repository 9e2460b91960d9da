label: CMB
label_in_text: the CMB with photoionisation
description: CMB anisotropies from accretion, photoionisation
source: Ali-Haïmoud & Kamionkowski 2017, arXiv:1612.05644
papers: [1612.05644]
variant: Photoionisation, the stronger of its two cases
standing: published
probe: accretion
remarks: >-
  f = (M / pivot)^exponent, fitted to the digitised tight limit and then moved up in mass by the
  factor that separates the two digitisations of the loose one. The cause of that factor is not
  known. Tight is photoionisation: a second digitisation of that curve (cjoana/LISA-PBH-WK at
  f9f65ac) also crosses f = 1 at 10.5 M☉. The residual comes from the last points, which are given
  to one figure.
formula: {amplitude: 1, pivot: 14.3, exponent: -2.32, range: [1, 1e4]}
extrapolated: [[1, 14.3], [2228, 1e4]]
digitisation: {from: Snowmass2021, file: CMB-snowmass-tight.txt, padding: last, mass_factor: 1.36}
residual_dex: 0.223
