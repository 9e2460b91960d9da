# What `pbhopt cite` prints. A detail that could not be checked against a source is left out.
method:
  # Each prescription names its own works. The other lines apply when that config key is set.
  always: [1801.00808]
  width: [2009.03204]
  mergers: [1812.01930, 1908.09752, 2012.02786, 2112.06878, 2202.11024, 0710.2335]

# The `from` of a curve's digitisation, and the work below that it stands for.
digitisations:
  PBHbounds: PBHbounds  # commit ae5b701, MIT licence
  PBHbounds-2018: PBHbounds  # its first commit, fd38daa
  PBHconstraints: PBHconstraints  # commit b89e78a, no licence stated
  PBH_extendedMF: PBH_extendedMF  # commit 687c5ce, MIT licence
  Snowmass2021: Snowmass  # commit a78f15f, MIT licence

# By arXiv number, where there is one.
works:
  1801.00808:
    key: Lehmann2018
    author: Lehmann, Benjamin V. and Profumo, Stefano and Yant, Jackson
    title: The Maximal-Density Mass Function for Primordial Black Hole Dark Matter
    year: 2018
    journal: JCAP
    doi: 10.1088/1475-7516/2018/04/007
  Wolfe1976:
    key: Wolfe1976
    author: Wolfe, Philip
    title: Finding the nearest point in a polytope
    year: 1976
    journal: Mathematical Programming
    volume: 11
    pages: 128--149
    doi: 10.1007/BF01580381
  1705.05567:
    key: Carr2017
    author: Carr, Bernard and Raidal, Martti and Tenkanen, Tommi and Vaskonen, Ville and Veermäe, Hardi
    title: Primordial black hole constraints for extended mass functions
    year: 2017
  1709.07467:
    key: Bellomo2017
    author: Bellomo, Nicola and Bernal, José Luis and Raccanelli, Alvise and Verde, Licia
    title: "Primordial Black Holes as Dark Matter: Converting Constraints from Monochromatic to Extended Mass Distributions"
    year: 2017
  1607.06077:
    key: Carr2016
    author: Carr, Bernard and Kühnel, Florian and Sandstad, Marit
    title: Primordial Black Holes as Dark Matter
    year: 2016
  0912.5297:
    key: Carr2010
    author: Carr, Bernard J. and Kohri, Kazunori and Sendouda, Yuuiti and Yokoyama, Jun'ichi
    title: New cosmological constraints on primordial black holes
    year: 2010
  1204.2056:
    key: Barnacka2012
    author: Barnacka, A. and Glicenstein, J.-F. and Moderski, R.
    title: New constraints on primordial black holes abundance from femtolensing of gamma-ray bursts
    year: 2012
  1701.02151:
    key: Niikura2017
    author: Niikura and others
    title: Microlensing constraints on primordial black holes with Subaru/HSC Andromeda observations
    year: 2017
  1307.5798:
    key: Griest2014
    author: Griest, Kim and Cieplak, Agnieszka M. and Lehner, Matthew J.
    title: Experimental Limits on Primordial Black Hole Dark Matter from the First Two Years of Kepler Data
    year: 2014
  astro-ph/0607207:
    key: Tisserand2007
    author: Tisserand and others
    title: Limits on the Macho content of the Galactic Halo from the EROS-2 Survey of the Magellanic Clouds
    year: 2007
    journal: A&A
    volume: 469
    pages: 387
  astro-ph/0011506:
    key: Alcock2001
    author: Alcock and others
    title: MACHO project limits on black hole dark matter in the 1-30 M☉ range
    year: 2001
  1612.05644:
    key: AliHaimoud2017
    author: Ali-Haïmoud, Yacine and Kamionkowski, Marc
    title: Cosmic microwave background limits on accreting primordial black holes
    year: 2017
  1704.01668:
    key: Koushiappas2017
    author: Koushiappas, Savvas M. and Loeb, Abraham
    title: Dynamics of dwarf galaxies disfavor stellar-mass black holes as dark matter
    year: 2017
  1605.03665:
    key: Brandt2016
    author: Brandt, Timothy
    title: Constraints on MACHO Dark Matter from Compact Stellar Systems in Ultra-Faint Dwarf Galaxies
    year: 2016
  1406.5169:
    key: MonroyRodriguez2014
    author: Monroy-Rodríguez, Miguel A. and Allen, Christine
    title: "The end of the MACHO era, revisited: new limits on MACHO masses from halo wide binaries"
    year: 2014
  1505.04444:
    key: Graham2015
    author: Graham, Peter W. and Rajendran, Surjeet and Varela, Jaime
    title: Dark Matter Triggers of Supernovae
    year: 2015
  1301.4984:
    key: Capela2013
    author: Capela, Fabio and Pshirkov, Maxim and Tinyakov, Peter
    title: Constraints on primordial black holes as dark matter candidates from capture by neutron stars
    year: 2013
  1712.02240:
    key: Zumalacarregui2018
    author: Zumalacárregui and Seljak
    year: 2018
  1612.07738:
    key: Clark2017
    author: Clark, Steven and Dutta, Bhaskar and Gao, Yu and Strigari, Louis E. and Watson, Scott
    title: Planck Constraint on Relic Primordial Black Holes
    year: 2017
  1807.03075:
    key: Boudaud2019
    author: Boudaud, Mathieu and Cirelli, Marco
    title: Voyager 1 e± Further Constrain Primordial Black Holes as Dark Matter
    year: 2019
  2010.04797:
    key: Coogan2020
    author: Coogan, Adam and Morrison, Logan and Profumo, Stefano
    title: Direct Detection of Hawking Radiation from Asteroid-Mass Primordial Black Holes
    year: 2020
  2004.00627:
    key: Laha2020
    author: Laha, Ranjan and Muñoz, Julian B. and Slatyer, Tracy R.
    title: INTEGRAL constraints on primordial black holes and particle dark matter
    year: 2020
  2007.12697:
    key: Croon2020
    author: Croon, Djuna and McKeen, David and Raj, Nirmal and Wang, Zihui
    title: "Subaru through a different lens: microlensing by extended dark matter structures"
    year: 2020
  2403.02386:
    key: Mroz2024a
    author: Mróz, Przemek and others
    title: No massive black holes in the Milky Way halo
    year: 2024
  2410.06251:
    key: Mroz2024b
    author: Mróz, Przemek and others
    title: Limits on planetary-mass primordial black holes from the OGLE high-cadence survey of the Magellanic Clouds
    year: 2024
  2403.18895:
    key: Agius2024
    author: Agius and others
    title: "Feedback in the dark: a critical examination of CMB bounds on primordial black holes"
    year: 2024
  2101.10370:
    key: Coogan2021
    author: Coogan, Adam and others
    title: Hunting for Dark Matter and New Physics with GECCO
    year: 2021
  1908.00078:
    key: Jung2019
    author: Jung, Sunghoon and Kim, TaeHun
    title: "GRB lensing parallax: Closing primordial black hole dark matter mass window"
    year: 2019
  2405.20365:
    key: Tamta2024
    author: Tamta, Manish and Raj, Nirmal and Sharma, Prateek
    title: Breaking into the window of primordial black hole dark matter with x-ray microlensing
    year: 2024
  1905.06066:
    key: Sugiyama2019
    author: Sugiyama and others
    year: 2019
  2002.00898:
    key: Acharya2020
    author: Acharya, S. K. and Khatri, R.
    title: CMB and BBN constraints on evaporating primordial black holes revisited
    year: 2020
  2302.04408:
    key: Korwar2023
    author: Korwar and Profumo
    year: 2023
  2007.02213:
    key: Lu2020
    author: Lu and others
    year: 2020
  1903.10509:
    key: Murgia2019
    author: Murgia and Scelfo and Viel and Raccanelli
    title: Lyman-α forest constraints on Primordial Black Holes as Dark Matter
    year: 2019
  2009.03204:
    key: Gow2020
    author: Gow and Byrnes and Hall
    year: 2020
  1812.01930:
    key: Raidal2018
    author: Raidal and others
    year: 2018
  1908.09752:
    key: Vaskonen2019
    author: Vaskonen and Veermäe
    year: 2019
  2012.02786:
    key: Hutsi2020
    author: Hütsi and others
    year: 2020
  2112.06878:
    key: Nitz2021
    author: Nitz and others
    year: 2021
  2202.11024:
    key: Nitz2022
    author: Nitz and Wang
    year: 2022
  0710.2335:
    key: Ajith2007
    author: Ajith and others
    year: 2007
  2403.04988:
    author: Su, Bing-Yu and Pan, Xu and Wang, Guan-Sen and Zu, Lei and Yang, Yupeng and Feng, Lei
    title: Constraining primordial black holes as dark matter using AMS-02 data
    year: 2024
  2406.11949:
    author: De la Torre Luque, Pedro and Koechler, Jordan and Balaji, Shyam
    title: Refining Galactic primordial black hole evaporation constraints
    year: 2024
  2404.17119:
    author: Tan, Xiu-Hui and Xia, Jun-Qing
    title: Revisiting Bounds on Primordial Black Hole as Dark Matter with X-ray Background
    year: 2024
  2002.10771:
    author: Serpico, Pasquale D. and Poulin, Vivian and Inman, Derek and Kohri, Kazunori
    title: Cosmic microwave background bounds on primordial black holes including dark matter halo accretion
    journal: Phys. Rev. Res.
    volume: 2
    pages: 023204
    year: 2020
    doi: 10.1103/PhysRevResearch.2.023204
  1812.07967:
    author: Manshanden, Julien and Gaggero, Daniele and Bertone, Gianfranco and Connors, Riley M. T. and Ricotti, Massimo
    title: Multi-wavelength astronomical searches for primordial black holes
    year: 2018
  1705.00791:
    author: Inoue, Yoshiyuki and Kusenko, Alexander
    title: New X-ray bound on density of primordial black holes
    journal: JCAP
    volume: 10
    pages: 034
    year: 2017
    doi: 10.1088/1475-7516/2017/10/034
  2405.05732:
    author: Andrés-Carcasona, M. and Iovino, A. J. and Vaskonen, V. and Veermäe, H. and Martínez, M. and Pujolàs, O. and Mir, Ll. M.
    title: Constraints on primordial black holes from LIGO-Virgo-KAGRA O3 events
    year: 2024
  2508.04767:
    author: Ivanov, Mikhail M. and Trifinopoulos, Sokratis
    title: Effective Field Theory Constraints on Primordial Black Holes from the High-Redshift Lyman-α Forest
    year: 2025
  1910.01285:
    author: Smyth, Nolan and Profumo, Stefano and English, Samuel and Jeltema, Tesla and McKinnon, Kevin and Guhathakurta, Puragra
    title: Updated Constraints on Asteroid-Mass Primordial Black Holes as Dark Matter
    journal: Phys. Rev. D
    volume: 101
    pages: 063005
    year: 2020
  PBH_extendedMF:
    key: PBHextendedMF
    author: Gorton, M.
    title: PBH_extendedMF
    url: https://github.com/gortonm/PBH_extendedMF
  PBHbounds:
    key: PBHbounds
    author: Kavanagh, B. J. and others
    title: PBHbounds
    doi: 10.5281/zenodo.3538999
    url: https://github.com/bradkav/PBHbounds
  PBHconstraints:
    key: PBHconstraints
    author: Vaskonen, V.
    title: PBHconstraints
    url: https://github.com/vianvask/PBHconstraints
  Snowmass:
    key: Snowmass2021
    author: Drlica-Wagner, A. and others
    title: snowmass2021-cf3
    url: https://github.com/kadrlica/snowmass2021-cf3
