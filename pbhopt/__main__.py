"""The entry point of the `pbhopt` command, and of `python -m pbhopt`."""

import gc
import os
import sys


def main() -> None:
    """Run the command line."""
    # Start-up is most of a run. The matrices are too small to repay starting BLAS threads, and
    # the garbage collector would walk the imported modules again and again, and once more on exit.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    gc.set_threshold(500_000)
    from pbhopt.cli.app import app
    from pbhopt.cli.streams import errors_as_messages, quiet_if_closed

    try:
        # Typer prints the help itself, and that can fail too.
        with errors_as_messages(), quiet_if_closed(sys.stdout):
            app(prog_name="pbhopt")
    finally:
        gc.freeze()


if __name__ == "__main__":
    main()
