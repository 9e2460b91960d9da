"""Physical constants, in SI units unless the name says otherwise."""

SOLAR_MASS = 1.98841e30
SOLAR_MASS_GRAMS = 1.98841e33
G = 6.67430e-11
C = 299_792_458.0
MEGAPARSEC_KM = 3.0856775814913673e19
