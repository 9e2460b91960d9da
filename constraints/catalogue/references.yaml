# What `pbhopt cite` prints. A detail that could not be checked against a source is left out.
method:
  # Each prescription names its own works. The other lines apply when that step is used.
  always: [1801.00808]
  wolfe: [Wolfe1976]
  width: [2009.03204]
  mergers: [1812.01930, 1908.09752, 2012.02786, 2112.06878, 2202.11024, 0710.2335]

# The `from` of a curve's digitisation, and the work below that it stands for.
digitisations:
  PBHbounds: PBHbounds  # commit ae5b701, MIT licence
  PBHbounds-2018: PBHbounds  # its first commit, fd38daa
  PBHconstraints: PBHconstraints  # commit b89e78a, no licence stated
  PBH_extendedMF: PBH_extendedMF  # commit 687c5ce, MIT licence
  Snowmass2021: Snowmass  # commit a78f15f, MIT licence

# By arXiv number, where there is one. `key` is our BibTeX key, which is arXiv:NUMBER if none is
# given, and `inspire` is INSPIRE's. The year is the journal's, or else arXiv's. The journal of
# 2403.18895 and that of 1910.01285 are second-hand.
works:
  1801.00808:
    key: Lehmann2018
    author: Lehmann, Benjamin V. and Profumo, Stefano and Yant, Jackson
    title: The Maximal-Density Mass Function for Primordial Black Hole Dark Matter
    journal: JCAP
    volume: 04
    pages: 007
    year: 2018
    doi: 10.1088/1475-7516/2018/04/007
  Wolfe1976:
    key: Wolfe1976
    author: Wolfe, P.
    title: Finding the nearest point in a polytope
    journal: Mathematical Programming
    volume: 11
    pages: 128--149
    year: 1976
    doi: 10.1007/BF01580381
  1705.05567:
    key: Carr2017
    inspire: Carr:2017jsz
    author: Carr, Bernard and Raidal, Martti and Tenkanen, Tommi and Vaskonen, Ville and Veermäe, Hardi
    title: Primordial black hole constraints for extended mass functions
    journal: Phys. Rev. D
    volume: 96
    pages: 023514
    year: 2017
    doi: 10.1103/PhysRevD.96.023514
  1709.07467:
    key: Bellomo2017
    inspire: Bellomo:2017zsr
    author: Bellomo, Nicola and Bernal, José Luis and Raccanelli, Alvise and Verde, Licia
    title: "Primordial Black Holes as Dark Matter: Converting Constraints from Monochromatic to Extended Mass Distributions"
    journal: JCAP
    volume: 01
    pages: 004
    year: 2018
    doi: 10.1088/1475-7516/2018/01/004
  1607.06077:
    key: Carr2016
    inspire: Carr:2016drx
    author: Carr, Bernard and Kuhnel, Florian and Sandstad, Marit
    title: Primordial Black Holes as Dark Matter
    journal: Phys. Rev. D
    volume: 94
    pages: 083504
    year: 2016
    doi: 10.1103/PhysRevD.94.083504
  0912.5297:
    key: Carr2010
    inspire: Carr:2009jm
    author: Carr, B. J. and Kohri, Kazunori and Sendouda, Yuuiti and Yokoyama, Jun'ichi
    title: New cosmological constraints on primordial black holes
    journal: Phys. Rev. D
    volume: 81
    pages: 104019
    year: 2010
    doi: 10.1103/PhysRevD.81.104019
  1204.2056:
    key: Barnacka2012
    author: Barnacka, A. and Glicenstein, J. -F. and Moderski, R.
    title: New constraints on primordial black holes abundance from femtolensing of gamma-ray bursts
    journal: Phys. Rev. D
    volume: 86
    pages: 043001
    year: 2012
    doi: 10.1103/PhysRevD.86.043001
  1701.02151:
    key: Niikura2017
    inspire: Niikura:2017zjd
    author: Niikura, Hiroko and others
    title: Microlensing constraints on primordial black holes with Subaru/HSC Andromeda observations
    journal: Nature Astron.
    volume: 3
    pages: 524--534
    year: 2019
    doi: 10.1038/s41550-019-0723-1
  1307.5798:
    key: Griest2014
    author: Griest, Kim and Cieplak, Agnieszka M. and Lehner, Matthew J.
    title: Experimental Limits on Primordial Black Hole Dark Matter from the First Two Years of Kepler Data
    year: 2013
  astro-ph/0607207:
    key: Tisserand2007
    inspire: EROS-2:2006ryy
    author: Tisserand, P. and others
    collaboration: EROS-2
    title: Limits on the Macho Content of the Galactic Halo from the EROS-2 Survey of the Magellanic Clouds
    journal: Astron. Astrophys.
    volume: 469
    pages: 387--404
    year: 2007
    doi: 10.1051/0004-6361:20066017
  astro-ph/0011506:
    key: Alcock2001
    author: Alcock, C. and others
    title: MACHO Project Limits on Black Hole Dark Matter in the 1-30 M☉ Range
    journal: Astrophys. J.
    volume: 550
    pages: L169--L172
    year: 2001
    doi: 10.1086/319636
  1612.05644:
    key: AliHaimoud2017
    inspire: Ali-Haimoud:2016mbv
    author: Ali-Haïmoud, Yacine and Kamionkowski, Marc
    title: Cosmic microwave background limits on accreting primordial black holes
    journal: Phys. Rev. D
    volume: 95
    pages: 043534
    year: 2017
    doi: 10.1103/PhysRevD.95.043534
  1704.01668:
    key: Koushiappas2017
    author: Koushiappas, Savvas M. and Loeb, Abraham
    title: Dynamics of Dwarf Galaxies Disfavor Stellar-Mass Black Holes as Dark Matter
    journal: Phys. Rev. Lett.
    volume: 119
    pages: 041102
    year: 2017
    doi: 10.1103/PhysRevLett.119.041102
  1605.03665:
    key: Brandt2016
    inspire: Brandt:2016aco
    author: Brandt, Timothy D.
    title: Constraints on MACHO Dark Matter from Compact Stellar Systems in Ultra-Faint Dwarf Galaxies
    journal: Astrophys. J. Lett.
    volume: 824
    pages: L31
    year: 2016
    doi: 10.3847/2041-8205/824/2/L31
  1406.5169:
    key: MonroyRodriguez2014
    author: Monroy-Rodríguez, Miguel A. and Allen, Christine
    title: "The end of the MACHO era- revisited: new limits on MACHO masses from halo wide binaries"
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
    journal: Phys. Rev. D
    volume: 87
    pages: 123524
    year: 2013
    doi: 10.1103/PhysRevD.87.123524
  1712.02240:
    key: Zumalacarregui2018
    author: Zumalacárregui, Miguel and Seljak, Uroš
    title: Limits on Stellar-Mass Compact Objects as Dark Matter from Gravitational Lensing of Type Ia Supernovae
    journal: Phys. Rev. Lett.
    volume: 121
    pages: 141101
    year: 2018
    doi: 10.1103/PhysRevLett.121.141101
  1612.07738:
    key: Clark2017
    inspire: Clark:2016nst
    author: Clark, Steven and Dutta, Bhaskar and Gao, Yu and Strigari, Louis E. and Watson, Scott
    title: Planck Constraint on Relic Primordial Black Holes
    journal: Phys. Rev. D
    volume: 95
    pages: 083006
    year: 2017
    doi: 10.1103/PhysRevD.95.083006
  1807.03075:
    key: Boudaud2019
    author: Boudaud, Mathieu and Cirelli, Marco
    title: Voyager 1 e± Further Constrain Primordial Black Holes as Dark Matter
    journal: Phys. Rev. Lett.
    volume: 122
    pages: 041104
    year: 2019
    doi: 10.1103/PhysRevLett.122.041104
  2010.04797:
    key: Coogan2020
    inspire: Coogan:2020tuf
    author: Coogan, Adam and Morrison, Logan and Profumo, Stefano
    title: Direct Detection of Hawking Radiation from Asteroid-Mass Primordial Black Holes
    journal: Phys. Rev. Lett.
    volume: 126
    pages: 171101
    year: 2021
    doi: 10.1103/PhysRevLett.126.171101
  2004.00627:
    key: Laha2020
    inspire: Laha:2020ivk
    author: Laha, Ranjan and Muñoz, Julian B. and Slatyer, Tracy R.
    title: INTEGRAL constraints on primordial black holes and particle dark matter
    journal: Phys. Rev. D
    volume: 101
    pages: 123514
    year: 2020
    doi: 10.1103/PhysRevD.101.123514
  2007.12697:
    key: Croon2020
    inspire: Croon:2020ouk
    author: Croon, Djuna and McKeen, David and Raj, Nirmal and Wang, Zihui
    title: "Subaru-HSC through a different lens: Microlensing by extended dark matter structures"
    journal: Phys. Rev. D
    volume: 102
    pages: 083021
    year: 2020
    doi: 10.1103/PhysRevD.102.083021
  2403.02386:
    key: Mroz2024a
    author: Mróz, Przemek and others
    title: No massive black holes in the Milky Way halo
    journal: Nature
    volume: 632
    pages: 749
    year: 2024
    doi: 10.1038/s41586-024-07704-6
  2410.06251:
    key: Mroz2024b
    author: Mróz, P. and others
    title: Limits on planetary-mass primordial black holes from the OGLE high-cadence survey of the Magellanic Clouds
    journal: Astrophys. J. Lett.
    volume: 976
    pages: L19
    year: 2024
    doi: 10.3847/2041-8213/ad8e68
  2403.18895:
    key: Agius2024
    author: Agius, Dominic and Essig, Rouven and Gaggero, Daniele and Scarcella, Francesca and Suczewski, Gregory and Valli, Mauro
    title: "Feedback in the dark: a critical examination of CMB bounds on primordial black holes"
    journal: JCAP
    volume: 07
    pages: 003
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
    author: Sugiyama, Sunao and Kurita, Toshiki and Takada, Masahiro
    title: On the wave optics effect on primordial black hole constraints from optical microlensing search
    journal: Mon. Not. Roy. Astron. Soc.
    volume: 493
    pages: 3632--3641
    year: 2020
    doi: 10.1093/mnras/staa407
  2002.00898:
    key: Acharya2020
    author: Acharya and Khatri
    title: CMB and BBN constraints on evaporating primordial black holes revisited
    journal: JCAP
    volume: 06
    pages: 018
    year: 2020
    doi: 10.1088/1475-7516/2020/06/018
  2302.04408:
    key: Korwar2023
    author: Korwar, Mrunal and Profumo, Stefano
    title: Updated Constraints on Primordial Black Hole Evaporation
    journal: JCAP
    volume: 05
    pages: 054
    year: 2023
    doi: 10.1088/1475-7516/2023/05/054
  2007.02213:
    key: Lu2020
    author: Lu, Philip and Takhistov, Volodymyr and Gelmini, Graciela B. and Hayashi, Kohei and Inoue, Yoshiyuki and Kusenko, Alexander
    title: Constraining Primordial Black Holes with Dwarf Galaxy Heating
    journal: Astrophys. J. Lett.
    volume: 908
    pages: L23
    year: 2021
    doi: 10.3847/2041-8213/abdcb6
  1903.10509:
    key: Murgia2019
    author: Murgia, Riccardo and Scelfo, Giulio and Viel, Matteo and Raccanelli, Alvise
    title: Lyman-α forest constraints on Primordial Black Holes as Dark Matter
    journal: Phys. Rev. Lett.
    year: 2019
  2009.03204:
    key: Gow2020
    author: Gow, Andrew D. and Byrnes, Christian T. and Hall, Alex
    title: An accurate model for the primordial black hole mass distribution from a peak in the power spectrum
    year: 2020
  1812.01930:
    key: Raidal2018
    inspire: Raidal:2018bbj
    author: Raidal, Martti and Spethmann, Christian and Vaskonen, Ville and Veermäe, Hardi
    title: Formation and Evolution of Primordial Black Hole Binaries in the Early Universe
    journal: JCAP
    volume: 02
    pages: 018
    year: 2019
    doi: 10.1088/1475-7516/2019/02/018
  1908.09752:
    key: Vaskonen2019
    inspire: Vaskonen:2019jpv
    author: Vaskonen, Ville and Veermäe, Hardi
    title: Lower bound on the primordial black hole merger rate
    journal: Phys. Rev. D
    volume: 101
    pages: 043015
    year: 2020
    doi: 10.1103/PhysRevD.101.043015
  2012.02786:
    key: Hutsi2020
    inspire: Hutsi:2020sol
    author: Hütsi, Gert and Raidal, Martti and Vaskonen, Ville and Veermäe, Hardi
    title: Two populations of LIGO-Virgo black holes
    journal: JCAP
    volume: 03
    pages: 068
    year: 2021
    doi: 10.1088/1475-7516/2021/03/068
  2112.06878:
    key: Nitz2021
    inspire: Nitz:2021zwj
    author: Nitz, Alexander H. and Kumar, Sumit and Wang, Yi-Fan and Kastha, Shilpa and Wu, Shichao and Schäfer, Marlin and Dhurkunde, Rahul and Capano, Collin D.
    title: "4-OGC: Catalog of gravitational waves from compact-binary mergers"
    year: 2021
    doi: 10.3847/1538-4357/aca591
  2202.11024:
    key: Nitz2022
    inspire: Nitz:2022ltl
    author: Nitz, Alexander H. and Wang, Yi-Fan
    title: Broad search for gravitational waves from subsolar-mass binaries through LIGO and Virgo's third observing run
    journal: Phys. Rev. D
    volume: 106
    pages: 023024
    year: 2022
    doi: 10.1103/PhysRevD.106.023024
  0710.2335:
    key: Ajith2007
    inspire: Ajith:2007kx
    author: Ajith, P. and others
    title: A Template bank for gravitational waveforms from coalescing binary black holes. I. Non-spinning binaries
    journal: Phys. Rev. D
    volume: 77
    pages: 104017
    year: 2008
    doi: 10.1103/PhysRevD.77.104017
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
    inspire: Serpico:2020ehh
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
    inspire: Inoue:2017csr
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
  2503.15595:
    author: Khan, Nabendu Kumar and Ray, Anupam and Kulkarni, Girish and Dasgupta, Basudeb
    title: Stronger Constraints on Primordial Black Holes as Dark Matter Derived from the Thermal Evolution of the Intergalactic Medium over the Last Twelve Billion Years
    year: 2025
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
