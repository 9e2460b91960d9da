# The stronger published analyses. `strict` names the newest such config.
sets: [strict-2026b]
mass_range: [1e15 g, 1e8]
