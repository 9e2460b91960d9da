"""A config's keys and entries, and the choice of curves."""
