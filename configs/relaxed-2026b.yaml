# The weaker published analyses. `relaxed` names the newest such config.
sets: [relaxed-2026b]
mass_range: [1e15 g, 1e8]
