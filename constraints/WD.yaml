label: White dwarfs
label_in_text: white dwarfs
description: Explosions of white dwarfs
source: Graham et al. 2015, arXiv:1505.04444
papers: [1505.04444]
variant: Not stated by the digitisation
standing: discredited
probe: dynamics
digitisation: {from: PBHbounds-2018, file: WD.txt}
residual_dex: 0.004
knots_from_source: 2 of these 4 knots are the digitiser's own points, to 0.2%.
points:  # [M in M☉, f_max]
  - [4.66e-15, 1.005]
  - [5.583e-15, 0.0537]
  - [3.478e-14, 0.216]
  - [1.629e-13, 1.005]
