# The stronger published analyses, as of 2026.
# LVK-O3, which is in the set, takes the place of the merger test.
sets: [strict-2026]
mass_range: [1e15 g, 1e8]
