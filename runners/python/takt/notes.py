"""What takt tells of its input: notes, warnings and errors."""

import warnings
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple


class Note(NamedTuple):
    """Something that one must know to trust a result. Its kind is assumed, rounded, ignored or warning."""

    kind: str
    text: str


class TaktWarning(UserWarning):
    """What the command line prints as a warning, such as a column that was ignored."""


class InputError(ValueError):
    """Something that the caller can put right. For a table, each error names the row, the column and the cause.

    `errors` has all that were found. `warnings` has those given until then, which often explain the errors.
    """

    def __init__(self, errors: Sequence[str] | str, warnings: Sequence[str] = ()) -> None:
        self.errors = [errors] if isinstance(errors, str) else list(errors)
        self.warnings = list(warnings)
        super().__init__(self.errors, self.warnings)

    def __str__(self) -> str:
        lines = [*self.errors, *(f"warning: {warning}" for warning in self.warnings)]
        if any(line.startswith("table ") and ", row " in line for line in self.errors):
            lines.append("Rows are counted as in a sheet: the header is row 1, so row 2 is the first of the data.")
        if any("--set instance." in line for line in self.errors):
            lines.append("In Python, --set instance.KEY=VALUE is takt.read(..., KEY=VALUE).")
        return "\n".join(lines)


def as_notes(items: Iterable[Mapping[str, str]]) -> list[Note]:
    return [Note(item["kind"], item["text"]) for item in items]


def warn(text: str, depth: int = 0) -> None:
    """Warns at the line that called the caller, or `depth` calls further out."""
    warnings.warn(text, TaktWarning, stacklevel=3 + depth)


def warn_of(notes: Iterable[Note], known: Sequence[Note] = ()) -> None:
    """Warns of each note that is neither an assumption nor `known` already."""
    for note in notes:
        if note.kind != "assumed" and note not in known:
            warn(note.text, depth=1)
