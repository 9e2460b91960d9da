# Each curve is a file in the folder above. A, Abar, B and C are the sets of arXiv:1801.00808.
sets:
  A: [evap, FL, HSC, Kepler, EROS, MACHO, CMB]
  Abar: [evap-strict, FL, HSC, Kepler, EROS, MACHO, CMB-strict]
  B: [SegI, EriII, WB]
  C: [WD, NS, SNe]
  modern: [CMBevap, Voyager, Comptel, INTEGRAL, HSC-2020, OGLE-highcadence, OGLE, EROS-modern,
    SNe-modern, UFdwarfs, WideBinaries, CMB-Agius2024]
  # A released set never changes. A new selection is a new modern-YEAR, which `latest` then names.
  modern-2026: [BBN, CMBevap-2020, EGR, Voyager, Comptel, SPI, HSC-2020, OGLE-highcadence, OGLE,
    EROS-modern, SNe-modern, UFdwarfs, WideBinaries, CMB-Agius2024, LeoT, Lyalphaforest]
  projected: [GECCO, GRB-parallax, Xraylensing-Xmu-proj, WhiteDwarfmicro]
  # modern-2026 with other published analyses. The strict set also has limits that rest on more
  # astrophysics.
  strict-2026: [BBN, CMBevap-2020, EGR, Voyager-subtracted, AMS, 511keV-2024, Xrayevap, Comptel, SPI,
    HSC-2020, OGLE-highcadence, OGLE, EROS-modern, SNe-modern, UFdwarfs, WideBinaries, SegI,
    CMB-Serpico2020, LeoT, Radio, X-ray, X-ray-binaries, LVK-O3, Lyalphaforest, Lya-heavy]
  relaxed-2026: [BBN, CMBevap-2020, EGR, Voyager, Comptel, INTEGRAL, HSC-Smyth2020, OGLE-highcadence,
    OGLE-relaxed, EROS-modern, SNe-modern, UFdwarfs, WideBinaries, CMB-Agius2024, LeoT, Lyalphaforest]
  # The sets of 2026, each with a published limit from mergers.
  modern-2026b: [BBN, CMBevap-2020, EGR, Voyager, Comptel, SPI, HSC-2020, OGLE-highcadence, OGLE,
    EROS-modern, SNe-modern, UFdwarfs, WideBinaries, CMB-Agius2024, LeoT, Lyalphaforest, LVK-O3]
  strict-2026b: [BBN, CMBevap-2020, EGR, Voyager-subtracted, AMS, 511keV-2024, Xrayevap, Comptel, SPI,
    HSC-2020, OGLE-highcadence, OGLE, EROS-modern, SNe-modern, UFdwarfs, WideBinaries, SegI,
    CMB-Serpico2020, LeoT, Radio, X-ray, X-ray-binaries, LVK-O3, Lyalphaforest, Lya-heavy]
  relaxed-2026b: [BBN, CMBevap-2020, EGR, Voyager, Comptel, INTEGRAL, HSC-Smyth2020, OGLE-highcadence,
    OGLE-relaxed, EROS-modern, SNe-modern, UFdwarfs, WideBinaries, CMB-Agius2024, LeoT, Lyalphaforest,
    LVK-conservative]

# In any other set, our own merger test takes the place of the merger curve when it is asked for.
keep_their_merger_curve: [strict-2026]

# Other variants of a limit in the modern sets. Only one variant of each should count.
replaces:
  Voyager-subtracted: Voyager
  CMB-Serpico2020: CMB-Agius2024
  HSC-Smyth2020: HSC-2020
  OGLE-relaxed: OGLE
  INTEGRAL: SPI
  LVK-conservative: LVK-O3
  CMBevap: CMBevap-2020
  CMB: CMB-Agius2024
  CMB-strict: CMB-Agius2024
  evap: EGR
  evap-strict: EGR
  HSC: HSC-2020
  EROS: EROS-modern
  SNe: SNe-modern

# Other names for the same curve.
aliases:
  WideBinaries: WB
  OGLE-strict: OGLE
