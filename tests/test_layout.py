"""Each folder uses only those below it, and no modules import each other, even for types."""

import ast
import re
import subprocess
import sys
from graphlib import TopologicalSorter

import pytest

from tests.helpers import ROOT

# The table in the manual, from the top down. A module belongs to the longest name that fits it.
TABLE = (ROOT / "docs/contributing.md").read_text("utf-8").partition("| Folder | Job |")[2]
LAYERS = [
    name.strip("/").removesuffix(".py").replace("/", ".").replace("__init__", "")
    for row in TABLE.partition("\n\n")[0].splitlines()[2:]
    for name in re.findall(r"`(.*?)`", row.split("|")[1])
]
PATHS = {
    ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): path
    for path in (ROOT / "pbhopt").rglob("*.py")
}


def imports_of(module):
    """Wherever they stand: at the top, in a function, or under TYPE_CHECKING."""
    for node in ast.walk(ast.parse(PATHS[module].read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            names = (f"{node.module}.{alias.name}" for alias in node.names)
            yield from (name if name in PATHS else node.module for name in names)


GRAPH = {module: set(imports_of(module)) for module in PATHS}
GRAPH["pbhopt.results.display"].remove("pbhopt.outputs.notebook")  # the one exception, for Jupyter


def depth(module):
    inner = f"{module}.".removeprefix("pbhopt.")
    matching = [layer for layer in LAYERS if inner.startswith(f"{layer}.")]
    return LAYERS.index(max(matching, key=len, default=""))


def test_there_is_no_import_circle():
    order = TopologicalSorter({module: used & PATHS.keys() for module, used in GRAPH.items()})
    order.prepare()  # raises CycleError, naming the circle
    assert order.is_active()


def test_each_folder_uses_only_those_below_it():
    pairs = [(module, name) for module, used in GRAPH.items() for name in used & PATHS.keys()]
    assert [pair for pair in pairs if depth(pair[1]) < depth(pair[0])] == []


@pytest.mark.parametrize(
    ("layer", "banned"),
    [("core", "os sys io pathlib rich yaml"), ("inputs", "rich typer"), ("api", "rich typer")],
)
def test_files_and_terminals_stay_in_their_layers(layer, banned):
    used = set().union(*(GRAPH[m] for m in GRAPH if m.startswith(f"pbhopt.{layer}")))
    assert {name.partition(".")[0] for name in used} & set(banned.split()) == set()


def test_importing_leaves_the_users_import_system_alone():
    code = "import sys; old = [*sys.meta_path]; import pbhopt.api.notes; exit(sys.meta_path != old)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


def test_no_module_shows_the_type_checker_a_hook_for_any_name():
    for module, path in PATHS.items():
        for node in ast.parse(path.read_text("utf-8")).body:
            assert not re.match(r"(def )?__getattr__", ast.unparse(node)), module
