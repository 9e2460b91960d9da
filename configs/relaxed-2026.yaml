# The weaker published analyses, as of 2026. `relaxed` names the newest such config.
sets: [relaxed-2026]
mass_range: [1e15 g, 1e8]
