label: LVK
label_in_text: a conservative limit from LIGO and Virgo
description: Binary mergers seen by LIGO and Virgo, from a lower bound on the merger rate
source: Vaskonen & Veermäe 2020, arXiv:1908.09752
papers: [1908.09752]
variant: The solid red line of Fig. 3. For one mass, so only approximate for a wide ψ
standing: approximate
probe: waves
library_id: LIGO-perturbed
remarks: >-
  That it counts perturbed binaries is inferred from the name of the digitisation. We have not read
  whether it lets the observed events be primordial. The digitised line steps back once, near
  6.5 M☉; the fit follows its lower side.
digitisation: {from: PBHbounds, file: LIGO-perturbed.txt, overhang: drop}
residual_dex: 0.03
points:  # [M in M☉, f_max]
  - [0.7166, 1.038]
  - [1.854, 0.328]
  - [4.024, 0.0529]
  - [6.148, 0.0079]
  - [6.301, 0.00406]
  - [31.65, 0.000671]
  - [76.07, 0.000516]
  - [154.6, 0.00104]
  - [264.4, 0.00388]
  - [280.9, 0.0162]
  - [307.4, 0.0584]
  - [366.1, 0.226]
  - [508.4, 1.069]
