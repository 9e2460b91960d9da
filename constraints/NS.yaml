label: Neutron stars
label_in_text: neutron stars
description: Capture by neutron stars, at a dark matter density of 1e4 GeV/cm³
source: Capela et al. 2013, arXiv:1301.4984
papers: [1301.4984]
variant: A dark matter density of 1e4 GeV/cm³
standing: discredited
probe: dynamics
digitisation: {from: PBHbounds-2018, file: NS.txt}
residual_dex: 0.03
points:  # [M in M☉, f_max]
  - [1.315e-15, 1.005]
  - [3.807e-15, 0.222]
  - [1.449e-14, 0.0262]
  - [3.342e-14, 0.00952]
  - [4.072e-11, 0.0106]
  - [3.317e-10, 0.0229]
  - [1.717e-08, 1.016]
