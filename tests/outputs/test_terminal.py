"""Screens on terminals that can show less."""

from types import SimpleNamespace

import pytest

from pbhopt.outputs import terminal
from pbhopt.outputs.report import Paragraph
from tests.helpers import ROOT


@pytest.mark.parametrize("is_classic", [True, False])
def test_the_classic_windows_console_gets_no_escape_codes(monkeypatch, is_classic):
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setattr(terminal, "detect_legacy_windows", lambda: is_classic)
    console = SimpleNamespace(isatty=lambda: True, encoding="utf-8")
    shown = terminal.render([Paragraph("excluded", "bold red")], console)
    assert (shown == "excluded\n", "\x1b" in shown) == (is_classic, not is_classic)


def test_ascii_has_a_spelling_for_what_we_print():
    shown = terminal.showable("M³ Andrés Veermäe σ ≤ 1, Lyman-α, μ, Δ… 限", unicode=False)
    assert shown == r"M3 Andres Veermae sigma <= 1, Lyman-alpha, mu, Delta... \u9650"
    printed = [*ROOT.glob("constraints/**/*.yaml"), *ROOT.glob("pbhopt/outputs/views/*.py")]
    printed += [ROOT / "pbhopt/outputs" / name for name in ("notes.py", "words.py", "readings.py")]
    ours = {c for path in printed for c in path.read_text("utf-8") if not c.isascii()}
    assert [c for c in ours if "\\" in terminal.showable(c, unicode=False)] == []
