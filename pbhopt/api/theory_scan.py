"""The scan of a theory: its rows, its notes and its figure."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from pbhopt.api.pools import outcomes_at
from pbhopt.api.result import Progress, Work, common_fields, with_notes
from pbhopt.api.scan_notes import Remark, gather, said_of
from pbhopt.api.solve import bound_of
from pbhopt.api.theory_edges import find_edges
from pbhopt.api.theory_findings import Findings
from pbhopt.api.theory_points import TheoryTest
from pbhopt.errors import InputError
from pbhopt.inputs.cautions import warn_of
from pbhopt.inputs.configs.config import Config
from pbhopt.inputs.models.grid import require_fair_size
from pbhopt.inputs.models.population import GivenAbundance
from pbhopt.inputs.models.theory_call import TheoryCall
from pbhopt.inputs.models.user_code import back_in_this_folder
from pbhopt.inputs.note import Note, Sort
from pbhopt.outputs import notes
from pbhopt.outputs.figures.contents import FigureOptions, ScanPicture
from pbhopt.outputs.figures.pictures import save_picture
from pbhopt.results.scan import THEORY, Scan, key_in_a_row


@back_in_this_folder()
def scan_theory(
    call: TheoryCall,
    config: Config,
    asked: GivenAbundance | None,
    curves: bool,
    pool: Any,
    progress: Progress | None,
    figure: FigureOptions | None,
) -> Scan:
    """`scan` for a function, once its arguments are understood."""
    axes, name = call.axes, call.theory.name
    require_fair_size(name, call.size, 1, len(config.names) if curves else 0)
    if figure and call.chain:
        raise InputError("plot (--plot): there is no figure for samples. Draw the rows yourself.")
    if asked and np.ndim(asked.value):
        raise InputError(
            f"f: a scan tests one abundance. To vary it, make it a parameter of {name}."
        )
    if not (pool is None or hasattr(pool, "map")):
        raise InputError("pool: it has no `map`. Give a pool, such as multiprocessing.Pool(4).")
    if figure and figure.overlay:
        raise InputError("overlay (--overlay): a theory's figure shows no curves. Leave it out.")
    test = TheoryTest(call.theory, config, asked, call.settings.get("evolve"), curves)
    bound, points = bound_of(config), call.points
    work = Work(progress, len(points))
    found = Findings(test, points, call.fixed, figure is not None)
    found.take(outcomes_at(test, points, pool), work.step)
    rows = found.rows
    if all(row["verdict"] == "undefined" for row in rows):
        raise InputError(f"{name} gives a model at no point. {_notes(found)[0]}")
    edges, beside = (
        find_edges(call, call.edge, test, found, pool, work) if call.edge else (None, [])
    )
    with_holes = [row for row in rows if row["f"] not in (None, 0, math.inf) or "f_initial" in row]
    best = max(with_holes, key=lambda row: row["f_max"], default=rows[0])
    if with_holes and all("surviving_share" in row for row in with_holes):
        config = config.evolved
    warnings = [*call.notes, *_notes(found, beside)]
    warn_of(warnings)
    if all(row["f"] == 0 and "f_initial" not in row for row in rows):
        warnings.append(f"No point has any holes. Check that {name} returns what it should.")
    if config.problem.width:
        warnings.append(notes.WIDTH_IS_FOR_THE_BOUND)
    result = Scan(
        **common_fields(
            config, *warnings, files=[*found.files, *filter(None, [call.chain and call.chain.file])]
        ),
        shape=THEORY,
        function=name,
        reading=found.reading,
        axes={key_in_a_row(key): tuple(values) for key, values in axes.items()},
        f_max_all=bound.f_max_all,
        best=best,
        rows=tuple(rows),
        f=best.get("f_initial", best["f"]) or 0.0,
        f_initial=best.get("f_initial"),
        f_varies=True,
        samples=_as_read(call),
        edge_parameter=key_in_a_row(call.edge.key) if call.edge else None,
        edges=None if edges is None else tuple(edges),
        too_many_holes=found.too_many_holes,
    )
    if figure:
        save_picture(ScanPicture(result, config, lambda _, k: found.own_limits[k]), figure)
    return with_notes(result, figure.notes if figure else ())


def _as_read(call: TheoryCall) -> dict[str, Any] | None:
    """What became of a chain's columns."""
    if (chain := call.chain) is None:
        return None
    return {
        "file": chain.file,
        "used": list(chain.columns),
        "unused": chain.unused,
        "defaults": list(call.defaults),
    }


def _notes(grid: Findings, beside_edges: Sequence[Findings] = ()) -> list[str]:
    """Each kind once. A guess that a table was misread counts only if it holds for all."""
    remarks: dict[str, Remark] = {}
    every = [*beside_edges, grid]  # so that an edge is the example
    for found in every:
        gather(
            remarks,
            {
                _own_kind(*item) if beside_edges else item[0]: item[1]
                for item in found.remarks.items()
            },
        )
    read, count = sum(found.read for found in every), sum(len(found.rows) for found in every)
    out_of = f"{count:,} points" + (" on the grid and beside the edges" if beside_edges else "")
    return said_of(
        (r, out_of) for r in remarks.values() if r.sort != Sort.GUESS or r.points >= read
    )


def _own_kind(kind: str, remark: Remark) -> str:
    """Each edge may rest on the loose end of another curve, and each of those is to be named."""
    return f"{kind}: {Note(str(remark.note)).topic}" if kind.endswith("loose end") else kind
