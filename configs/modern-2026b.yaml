# One published limit for each independent observable. `latest` names the newest such config.
# Our own count of mergers is reported, and decides nothing.
sets: [modern-2026b]
mass_range: [1e15 g, 1e8]
mergers: report
