"""The wave background, mergers, evaporation and constants."""
