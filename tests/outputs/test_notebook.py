import pytest

import pbhopt


def results():
    return [
        pbhopt.solve("ABC"), pbhopt.table(["A"], compare=True),
        pbhopt.table(["A"], compare=True)[0],
        pbhopt.check("latest", "mono", mass=30), pbhopt.scan("ABC", "mono", mass="1:9:99"),
        pbhopt.impact("AB"), pbhopt.uncertainty("A", draws=2), pbhopt.validate("A", steps=9),
        pbhopt.list_curves(), pbhopt.robustness("AC"),
    ]  # fmt: skip


def test_a_result_is_a_table_in_a_notebook_and_one_short_line_at_a_prompt():
    for result in results():
        assert "<table>" in result._repr_html_()
        assert len(repr(result)) < 100
    assert repr(pbhopt.solve("ABC")) == "<Solution name='ABC', f_max_all=1.485, verdict='allowed'>"


def test_names_stay_text():
    html = pbhopt.solve("ABC", name="<b>$x$")._repr_html_()
    assert "&lt;b&gt;<span>$</span>x" in html


@pytest.mark.filterwarnings("ignore")  # the kernel's own sockets and deprecations
def test_in_a_real_kernel():
    manager = pytest.importorskip("jupyter_client.manager")
    kernel, client = manager.start_new_kernel(kernel_name="python3")
    shown = []
    try:
        for code in ("import pbhopt; pbhopt.solve('ABC')", "pbhopt.plot('ABC')"):
            client.execute_interactive(
                code, timeout=120, output_hook=lambda m: shown.append(m["content"].get("data"))
            )
    finally:
        client.stop_channels()
        kernel.shutdown_kernel(now=True)
    table, picture = filter(None, shown)
    assert ("1.485" in table["text/html"], "image/png" in picture) == (True, True)
