"""The native program, which the package carries."""

import signal
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

from takt.notes import InputError

PROGRAM = str(Path(__file__).parent / "bin" / "takt")


def run_program(command: Sequence[str]) -> tuple[int, list[str], list[str]]:
    """Runs a command of takt and shows its progress. Returns its exit status, its errors and its warnings.

    Ctrl-C is passed on, so that the program ends in order. A second one kills it.
    """
    told: dict[str, list[str]] = {"error": [], "warning": []}
    try:
        process = subprocess.Popen(
            command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, encoding="utf-8", errors="replace"
        )
    except OSError as error:
        raise InputError(f"{command[0]}: cannot be run: {error.strerror}") from None

    def listen() -> None:
        for line in process.stderr or []:
            kind, _, text = line.rstrip("\n").partition(": ")
            if kind in told:
                told[kind].append(text)
            else:
                sys.stderr.write(line)

    with process:
        try:
            try:
                listen()
            except KeyboardInterrupt:
                process.send_signal(signal.SIGTERM)
                listen()
        except BaseException:
            process.kill()
            raise
    return process.returncode, told["error"], told["warning"]
