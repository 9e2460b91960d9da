# Published limits for which we know of no public digitisation. Both are from the papers' abstracts.
# They enter no number: `check` gives a note if a model that it allows has most of its mass in
# `masses`, and an f above `limit`.
claims:
  stars:
    paper: 2503.03352
    says: capture by stars in Triangulum II gives f < 0.55 (2σ) around 1e19 g
    masses: [3.33e18 g, 3e19 g]
    remark: We take that as within a factor of 3, a range that is ours and not the paper's.
    limit: 0.55
  distortions:
    paper: 1710.06945
    says: >-
      μ distortions of the CMB leave almost no PBHs from 1e5 to 1e12 M☉, if they formed from
      Gaussian fluctuations
    masses: [1e5 msun, 1e12 msun]
    limit: 0
