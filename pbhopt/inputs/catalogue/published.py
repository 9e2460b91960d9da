"""Table 1 of Lehmann, Profumo & Yant (arXiv:1801.00808), for the labelled comparison only."""

from typing import NamedTuple


class Row(NamedTuple):
    """One row of the paper's Table 1."""

    f_mono: float
    f_max_all: float
    f_gw: float
    mean_mass: float
    sigma_mass: float


TABLE_1 = {
    "A": Row(27.17, 27.25, 2.580, 31.09, 2.259),
    "AB": Row(1.372, 1.965, 5.139, 0.009, 0.162),
    "AC": Row(1.371, 1.443, 0.566, 1.807, 7.294),
    "ABC": Row(1.371, 1.402, 2.936, 0.015, 0.220),
    "Abar": Row(0.991, 1.502, 2.171, 1.492, 4.827),
    "AbarB": Row(0.991, 1.437, 11.07, 0.017, 0.221),
    "AbarC": Row(0.330, 0.484, 0.364, 5.430, 7.963),
    "AbarBC": Row(0.330, 0.405, 0.982, 0.182, 0.741),
}
