label: Extragalactic γ
label_in_text: extragalactic γ rays with the exponent 3.4
description: Extragalactic gamma rays from evaporation
source: Carr et al. 2010, arXiv:0912.5297
papers: [0912.5297]
variant: A power law, with the exponent 3.4
standing: published
probe: evaporation
epoch: formation
remarks: >-
  f = amplitude × (M / pivot)^exponent. The pivot is fitted to the digitised points, and the
  formula is extrapolated on both sides of them.
formula: {amplitude: 2e-8, pivot: 5.23e14 g, exponent: 3.4, range: [1e-18, 1e18 g]}
extrapolated: [[1e-18, 6.176e-18], [4.788e-17, 1e18 g]]
digitisation: {from: PBHbounds-2018, file: evap.txt, padding: first}
residual_dex: 0.086
