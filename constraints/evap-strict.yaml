label: Extragalactic γ
label_in_text: extragalactic γ rays with the exponent 3.1
description: Extragalactic gamma rays from evaporation, strict form
source: Carr et al. 2017, arXiv:1705.05567
papers: [1705.05567, 0912.5297]
variant: A power law, with the smaller exponent, 3.1
standing: published
probe: evaporation
epoch: formation
remarks: >-
  The formula of evap with the smaller exponent. It has no digitisation of its own, and so no
  residual; its pivot is inferred from evap, and it is extrapolated where evap is.
formula: {amplitude: 2e-8, pivot: 5.23e14 g, exponent: 3.1, range: [1e-18, 1e18 g]}
extrapolated: [[1e-18, 6.176e-18], [4.788e-17, 1e18 g]]
