# One limit for each independent observable, as of 2026.
sets: [modern-2026]
mass_range: [1e15 g, 1e8]
mergers: any
