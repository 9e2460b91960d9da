# What PBHbounds (commit ae5b701) says of its IDs. They apply to any library; * is a wildcard.
flags:
  discredited: [FL, NS, WD]
  # Not from PBHbounds: arXiv:2506.02310 finds the earlier XMM-Newton limits 1e4 times too strong.
  disputed: [Xrayevap-DeLaTorreLuque2024]
  projection: [GECCO, GRB-parallax, WhiteDwarfmicro, 3G-GW-*, FL-small, GW-Lensing, PBH-EMRIs,
    PTA-*, SKA, "*-proj"]
  envelope: [Accretion, Dynamical, Evaporation, GWs, Microlensing]
  # Binary mergers, induced waves, and the envelope of the merger limits.
  nonlinear: [LIGO*, 3G-GW-*, NANOGrav, GWs]

# Ours, inferred from what each limit measures. The first match counts.
epochs:
  formation: [CMBevap, EGRB]
probes:
  evaporation: ["*evap*", "*Evap*", 511keV*, AMS, Comptel, EGRB, GECCO, INTEGRAL, SuperK, Voyager*]
  lensing: [EROS, FL, FL-small, FRB*, GRB-parallax, GW-Lensing, HSC, Icarus, K, M, Microlensing*,
    OGLE*, Quasars*, SNe, WhiteDwarfmicro, Xraylensing-*]
  dynamics: [Dynamical, NS, PTA-*, UFdwarfs, WD, WideBinaries]
  accretion: [Accretion, CMB, CMB-Agius2024, EDGES, Leo-I, LeoT, Radio, SKA, X-ray]
  waves: [3G-GW-*, GWs, LIGO*, NANOGrav, PBH-EMRIs]
  structure: [Lyalphaforest]

# The column that holds the limit, counted from 1.
columns:
  OGLE: 2
  OGLE-strict: 2
  OGLE-MW1: 3
  OGLE-MW2: 4
  Xrayevap: 5
  Xraylensing-*: 2

# IDs that are not a file's name, or whose file does not name its paper.
ids:
  OGLE: {papers: 2403.02386, same_as: OGLE-strict}
  OGLE-strict: {file: OGLE, papers: 2403.02386}
  OGLE-MW1: {file: OGLE, papers: 2403.02386}
  OGLE-MW2: {file: OGLE, papers: 2403.02386}
  LyaEvap-Saha2024: {file: LyaEvap-Saha2024_conservative}
  PTA-Shapiro: {papers: 1901.04490}
