label: Subaru HSC
label_in_text: Subaru HSC before its reanalysis
description: Subaru Hyper Suprime-Cam microlensing of M31, as of 2017
source: Niikura et al. 2017, arXiv:1701.02151
papers: [1701.02151]
variant: The preprint of 2017, before it was reanalysed
standing: superseded
probe: lensing
superseded_by: HSC-2020
digitisation: {from: PBHbounds-2018, file: HSC.txt}
residual_dex: 0.028
points:  # [M in M☉, f_max]
  - [3.371e-12, 0.9856]
  - [5.162e-12, 0.108]
  - [6.615e-12, 0.0246]
  - [1.933e-11, 0.00304]
  - [3.332e-11, 0.00196]
  - [1.929e-10, 0.00203]
  - [4.415e-09, 0.00512]
  - [5.688e-08, 0.00642]
  - [1.934e-07, 0.012]
  - [1e-05, 1.036]
