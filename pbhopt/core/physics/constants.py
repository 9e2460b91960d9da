"""Physical constants, in SI units unless the name says otherwise."""

SOLAR_MASS = 1.98841e30
SOLAR_MASS_GRAMS = 1.98841e33
G = 6.67430e-11
C = 299_792_458.0
MEGAPARSEC_KM = 3.0856775814913673e19


EARTH_MASS = 5.97217e24
JUPITER_MASS = 1.89812e27
JULIAN_YEAR = 31_557_600.0

# Holes that formed lighter than this have evaporated. evaporation.py computes it; a test compares.
EVAPORATED_GRAMS = 5.14146e14
EVAPORATED_MASS = EVAPORATED_GRAMS / SOLAR_MASS_GRAMS  # M☉
