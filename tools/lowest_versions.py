"""Print a pin at its declared floor for each dependency that the command-line tests need."""

import re
from importlib.metadata import requires

_TOOLS = ("matplotlib", "pytest")


def main() -> None:
    for requirement in requires("pbhopt") or ():
        floor = re.match(r"([\w-]+)>=([\d.]+)", requirement)
        if floor and ("extra" not in requirement or floor[1] in _TOOLS):
            print(f"{floor[1]}=={floor[2]}")


if __name__ == "__main__":
    main()
