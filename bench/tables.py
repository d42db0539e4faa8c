"""Markdown tables, printed row by row."""


def print_row(*cells: object) -> None:
    texts = ["-" if cell is None else f"{cell:.6g}" if isinstance(cell, float) else str(cell) for cell in cells]
    print("| " + " | ".join(texts) + " |", flush=True)


def print_header(*titles: str) -> None:
    print_row(*titles)
    print("|" + "---|" * len(titles))
