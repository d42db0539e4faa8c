"""The command `takt` of an installed package, and `python -m takt`."""

import os
import signal
import sys

from takt.program import PROGRAM


def main() -> None:
    """Becomes the native program, so that signals, MPI and exit statuses are the same as without Python."""
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    os.execv(PROGRAM, [PROGRAM, *sys.argv[1:]])


if __name__ == "__main__":
    main()
