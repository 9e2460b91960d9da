label: 511 keV
label_in_text: the 511 keV line
description: The 511 keV line of positrons from evaporation
source: De la Torre Luque et al. 2024, arXiv:2406.11949
papers: [2406.11949]
variant: The 511 keV limit, and not that paper's Voyager or X-ray limits
standing: published
probe: evaporation
library_id: 511keV-DeLaTorreLuque2024
digitisation: {from: PBHbounds, file: 511keV-DeLaTorreLuque2024.txt}
residual_dex: 0.008
knots_from_source: 7 of these 11 knots are the digitiser's own points, to 0.2%.
points:  # [M in M☉, f_max]
  - [1.59e-19, 4.153e-11]
  - [2.903e-19, 4.38e-10]
  - [8.943e-19, 7.63e-09]
  - [1.59e-18, 1.8e-08]
  - [2.828e-18, 1.35e-07]
  - [8.943e-18, 2.73e-06]
  - [1.59e-17, 7.85e-06]
  - [5.029e-17, 0.00055]
  - [8.943e-17, 0.0973]
  - [1.59e-16, 0.999]
  - [2.828e-16, 1000]
