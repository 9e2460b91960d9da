label: LVK O3
description: Binary mergers in the third run of LIGO, Virgo and KAGRA
source: Andrés-Carcasona et al. 2024, arXiv:2405.05732
papers: [2405.05732]
variant: For one mass, so only approximate for a wide ψ
standing: approximate
probe: waves
remarks: >-
  The merger rate is not linear in ψ, so to integrate this like any other curve is an
  approximation. That it takes the observed events as astrophysical is inferred from its shape.
digitisation: {from: PBHconstraints, folder: 2026, file: LIGO.dat, log10: both}
residual_dex: 0.03
points:  # [M in M☉, f_max]
  - [0.1343, 1]
  - [0.3695, 0.0842]
  - [0.5366, 0.0226]
  - [0.7637, 0.00349]
  - [3.672, 0.000686]
  - [34.59, 0.000107]
  - [77.94, 0.000105]
  - [161.1, 0.000202]
  - [278.5, 0.00063]
  - [382.7, 0.00209]
  - [457.9, 0.0176]
  - [578.7, 0.116]
  - [856.1, 1]
