# The weaker published analyses, as of 2026.
sets: [relaxed-2026]
mass_range: [1e15 g, 1e8]
