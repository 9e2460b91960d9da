"""Pin every shipped set, curve and config that is not pinned yet, before it is released.

    python -m tools.fingerprints

A test then fails if one of them ever changes. What is pinned already is left as it is.
"""

from __future__ import annotations

import hashlib
import json
from pathlib import Path

import pbhopt
from pbhopt.inputs.catalogue import shipped

PINNED = Path(__file__).parents[1] / "tests" / "released" / "shipped.json"


def fingerprint(name: str) -> str:
    """A short hash of a shipped curve's points."""
    corners = shipped.constraint(name).curve.as_rows().ravel()
    return hashlib.sha256(" ".join(f"{x:.9e}" for x in corners).encode()).hexdigest()[:12]


def main() -> None:
    pinned = json.loads(PINNED.read_text(encoding="utf-8"))
    today: dict[str, dict[str, object]] = {
        "sets": {name: " ".join(members) for name, members in shipped.sets().items()},
        "curves": {name: fingerprint(name) for name in shipped.curve_names()},
        "configs": {p.stem: pbhopt.load(p).config for p in sorted(shipped.CONFIGS.glob("*.yaml"))},
    }
    sections = []
    for kind, entries in today.items():
        new = {name: value for name, value in entries.items() if name not in pinned[kind]}
        print(f"New {kind}: {', '.join(new) or 'none'}")
        lines = (f'  "{name}": {json.dumps(value)}' for name, value in (pinned[kind] | new).items())
        sections.append(f' "{kind}": {{\n' + ",\n".join(lines) + "\n }")
    PINNED.write_text("{\n" + ",\n".join(sections) + "\n}\n", encoding="utf-8")


if __name__ == "__main__":
    main()
