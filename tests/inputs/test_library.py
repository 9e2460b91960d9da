from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import pbhopt
from tests.helpers import PBHBOUNDS, needs_data

BOUNDS = sorted(path.stem for path in PBHBOUNDS.glob("bounds/*.txt") if path.stem != "OGLE-hint")


@pytest.fixture
def checkout():
    """A made-up library in the layout of PBHbounds."""
    files = {
        "bounds/HSC.txt": "# From https://arxiv.org/abs/2007.12697\n1 0.3\n10 0.1\n",
        "bounds/OGLE.txt": "1 0.1 0.2 0.3\n10 0.01 0.02 0.03\n",
        "bounds/Microlensing.txt": "# Envelope of lensing bounds: OGLE-strict, HSC\n1 1\n9 1\n",
        "bounds/FL.txt": "1 0.7\n10 0.1\n",
        "bounds/3G-GW-1y.txt": "# arXiv:2111.06990\n1 0.7\n10 0.1\n",
        "listfiles/some.txt": "# ID, colour\nHSC\tC0\t-\n\n#FL y\nSIGWs C5\nOGLE-MW1  C0\n",
    }
    for name, text in files.items():
        Path("lib", name).parent.mkdir(parents=True, exist_ok=True)
        Path("lib", name).write_text(text)
    return "lib"


def solve(library, *names, **settings):
    return pbhopt.solve({"constraints": names, "uncovered": "skip"}, library=library, **settings)


@pytest.mark.parametrize(
    ("name", "f"), [("OGLE", 0.1), ("OGLE-strict", 0.1), ("OGLE-MW1", 0.2), ("OGLE-MW2", 0.3)]
)
def test_an_id_picks_its_column(checkout, name, f):
    assert solve(checkout, name).f_max_all == approx(f)
    assert solve(f"{checkout}/bounds", name).f_max_all == approx(f)


def test_the_library_wins_a_name_but_never_changes_a_set(checkout):
    named = solve(checkout, "HSC")
    assert named.f_max_all == approx(0.3)
    assert "in place of the shipped curve: HSC" in named.warnings[0]
    by_set = pbhopt.solve("ABC", library=checkout)
    assert by_set.f_max_all == pbhopt.solve("ABC").f_max_all
    assert "No curve comes from the library" in by_set.warnings[0]
    both = solve(checkout, "HSC", sets="A").constraints
    assert [curve.source for curve in both if curve.name == "HSC"] == ["arXiv:2007.12697"]


@pytest.mark.parametrize(
    ("names", "settings", "warning"),
    [
        (["FL"], {}, "Since discredited: FL"),
        (["3G-GW-1y"], {}, "A projection, not a measurement: 3G-GW-1y"),
        (["3G-GW-1y"], {}, "Not linear in the mass function"),
        (["Microlensing", "OGLE", "FL"], {}, "Microlensing is an envelope of OGLE, so"),
        (["Microlensing", "HSC-2020"], {}, "is an envelope of HSC-2020"),
        (["HSC"], {"sets": "modern"}, "HSC-2020 and HSC rest on the same paper"),
        (["OGLE", "OGLE-strict"], {}, "counts once"),
    ],
)
def test_warnings(checkout, names, settings, warning):
    assert warning in " ".join(solve(checkout, *names, **settings).warnings)


def test_an_envelope_alone_is_no_trouble(checkout):
    assert solve(checkout, "Microlensing").warnings == ()


def test_the_2017_hsc_by_name_points_to_todays():
    assert "today's is HSC-2020" in pbhopt.solve({"constraints": ["HSC"]}).warnings[0]


@pytest.mark.parametrize(
    "config",
    [
        {"library": "lib", "listfile": "some"},
        {"listfile": "lib/listfiles/some.txt"},
        {"library": "lib", "constraints": [{"listfile": "some.txt"}]},
    ],
)
def test_a_list_file_names_the_entry_without_a_file_until_it_is_excluded(checkout, config):
    with pytest.raises(pbhopt.InputError, match=r"some.txt, line 5: .* `exclude: \[SIGWs\]`"):
        pbhopt.solve(config)
    result = pbhopt.solve(config, exclude="SIGWs")
    assert [curve.name for curve in result.constraints] == ["HSC", "OGLE-MW1"]


def test_a_long_list_file_is_refused_rather_than_cut_short(checkout):
    Path("long.txt").write_text("FL\n" * 500 + "HSC\nOGLE\n")
    with pytest.raises(pbhopt.InputError, match="line 501: more than the limit of 500 curves"):
        pbhopt.solve({"library": checkout, "listfile": "long.txt", "exclude": "FL"})


def test_a_missing_folder_or_name(checkout):
    with pytest.raises(pbhopt.InputError, match=r"--library.*cannot open the folder nowhere"):
        solve("nowhere", "HSC")
    with pytest.raises(pbhopt.InputError, match="Did you mean 'OGLE-MW2'"):
        solve(checkout, "ogle-mw2")


def test_list_and_cite_know_a_librarys_papers(checkout, cli):
    assert "3G-GW-1y,,1.0,10.0,0.1," in cli("list --format csv --library", checkout).out
    bibtex = pbhopt.cite({"constraints": ["3G-GW-1y"], "library": checkout})
    assert "@misc{arXiv:2111.06990,\n  eprint = {2111.06990}," in bibtex
    assert "10.5281/zenodo.3538999" in bibtex


@needs_data
def test_every_pbhbounds_file_alone_gives_its_weakest_limit():
    assert len(BOUNDS) > 70
    for name in BOUNDS:
        table = np.loadtxt(PBHBOUNDS / "bounds" / f"{name}.txt", encoding="latin-1")
        limit = table[:, 4 if name == "Xrayevap" else 1]
        entry = {"name": name, "frame": "none"}
        result = solve(PBHBOUNDS, entry)
        assert (result.f_mono, result.f_max_all) == approx([limit[limit < 1e10].max()] * 2), name
        assert result.config["mass_range"][1] == table[limit < 1e10, 0].max(), name


@needs_data
def test_the_closed_contour_is_refused():
    with pytest.raises(pbhopt.InputError, match=r"OGLE-hint.txt, line \d+: .*closed contour"):
        solve(PBHBOUNDS, "OGLE-hint")


@needs_data
@pytest.mark.parametrize("prescription", ["quadrature", "each"])
def test_all_of_pbhbounds_at_once(prescription):
    result = solve(PBHBOUNDS, *BOUNDS, "LyaEvap-Saha2024", prescription=prescription)
    assert len(result.constraints) == len(BOUNDS)
    assert result.upper_bound <= result.f_max_all * (1 + 1e-9)


@needs_data
@pytest.mark.parametrize(
    ("name", "without"),
    [
        ("all", ["SIGWs", "OGLE-hint"]),
        ("mess", ["LIGO-SGWB"]),
        *((name, []) for name in ("asteroid_proj", "evaporation", "microlensing", "review")),
    ],
)
def test_the_list_files(name, without):
    config = {"library": PBHBOUNDS, "listfile": f"bounds_{name}", "uncovered": "skip"}
    if without:
        with pytest.raises(pbhopt.InputError, match=f"no file for {without[0]}"):
            pbhopt.solve(config)
    assert pbhopt.solve(config, exclude=without).bounded


def test_a_file_given_by_its_path_keeps_its_identity(checkout):
    twice = pbhopt.impact("modern", add="lib/bounds/HSC.txt")
    assert "HSC-2020 and HSC rest on the same paper" in " ".join(twice.warnings)
    envelope = pbhopt.solve("modern", add="lib/bounds/Microlensing.txt")
    assert "Microlensing is an envelope of HSC-2020, OGLE" in " ".join(envelope.warnings)
    bibtex = pbhopt.cite("lib/bounds/HSC.txt")
    assert ("Croon2020" in bibtex, "zenodo" in bibtex, "yourself" in bibtex) == (True, True, False)


def test_so_does_a_copy_of_it_elsewhere(checkout):
    Path("copy.txt").write_bytes(Path("lib/bounds/HSC.txt").read_bytes())
    warnings = " ".join(solve(checkout, "HSC", "HSC-2020", {"file": "copy.txt"}).warnings)
    assert "HSC and copy hold the same curve" in warnings
    assert "HSC-2020 and copy rest on the same paper" in warnings


def test_subfolders_are_searched_and_shadow_nothing():
    for name, text in {
        "a/b/FL.csv": "1,0.3\n9,0.2",
        "a/x.m": "{{1,0.4},{9,0.2}}",
        ".git/y.txt": "",
    }.items():
        Path("lib", name).parent.mkdir(parents=True, exist_ok=True)
        Path("lib", name).write_text(text)
    assert [c.name for c in pbhopt.list_curves(library="lib").curves] == ["a/b/FL", "a/x"]
    assert solve("lib", "a/b/FL").f_max_all == approx(0.3)
    assert solve("lib", "FL").f_max_all == approx(0.9923)
    with pytest.raises(pbhopt.InputError, match="Did you mean 'a/x'"):
        solve("lib", "x")


@needs_data
def test_only_capped_or_overhanging_files_change_and_none_draws_a_false_warning():
    changed, noted = set(), set()
    for name in BOUNDS:
        limits = pbhopt.load({"constraints": [name], "library": PBHBOUNDS})
        table = np.loadtxt(PBHBOUNDS / "bounds" / f"{name}.txt", encoding="latin-1")
        as_typed = pbhopt.load(
            {"constraints": [{"points": table[:, [0, 4 if name == "Xrayevap" else 1]]}]}
        )
        masses = np.sqrt(table[1:, 0] * table[:-1, 0])
        if limits.limit(masses) != approx(as_typed.limit(masses), rel=1e-12, abs=0):
            changed.add(name)
            steps = np.diff(table[:, 0])
            assert steps.min() < 0 < steps.max() or (table[:, 1] == 1).sum() > 1, name
        noted |= {name for w in limits.warnings if ".txt" in w and "no limit (inf" not in w}
    assert noted == {"Xrayevap-DeLaTorreLuque2024"} < changed


@needs_data
def test_the_capped_xray_limit_ends_where_it_reaches_1():
    result = pbhopt.solve("modern", library=PBHBOUNDS, add="Xrayevap-DeLaTorreLuque2024")
    assert result.windows[0][0] * 1.98841e33 == approx(1.78e17, rel=0.01)
    assert "Disputed" in " ".join(result.warnings)
