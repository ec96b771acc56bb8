"""Texts laid out in columns, for an 80-column terminal.

Rich measures the characters. Its own tables take a tenth of a small command's time to load and draw.
"""

from collections.abc import Iterator, Sequence
from itertools import zip_longest

from rich.cells import cell_len, chop_cells

WIDTH = 80
_GAP = 2


def _widths(headers: Sequence[str], cells: Sequence[Sequence[str]], fixed: Sequence[bool]) -> list[int]:
    """Numbers keep their width. Text gives way, widest first, between words and then within them."""

    def longest(texts: Sequence[str]) -> int:
        return max(map(cell_len, texts), default=1)

    widths = [
        max(longest(column), longest(header.split())) for header, column in zip(headers, cells, strict=True)
    ]
    words = [
        longest([w for text in (header, *column) for w in text.split()])
        for header, column in zip(headers, cells, strict=True)
    ]
    room = WIDTH - _GAP * (len(widths) - 1)
    for floors in ([min(size, 16) for size in words], [4] * len(widths)):
        while sum(widths) > room:
            giving = [i for i, width in enumerate(widths) if not fixed[i] and width > floors[i]]
            if not giving:
                break
            widths[max(giving, key=widths.__getitem__)] -= 1
    for index, header in enumerate(headers):
        if sum(widths) + cell_len(header) - widths[index] <= room:
            widths[index] = max(widths[index], cell_len(header))
    return widths


def _wrapped(text: str, width: int) -> list[str]:
    lines = [""]
    for word in text.split():
        if lines[-1] and cell_len(f"{lines[-1]} {word}") <= width:
            lines[-1] += f" {word}"
        else:
            lines += [word] if cell_len(word) <= width else chop_cells(word, max(width, 2))
    return [line for line in lines if line]


def _row(texts: Sequence[str], widths: Sequence[int], right: Sequence[bool], low: bool) -> Iterator[str]:
    """The lines of one row. With `low`, a short cell sits on the last of them, as a header does."""
    cells = [_wrapped(text, width) or [""] for text, width in zip(texts, widths, strict=True)]
    if low:
        height = max(map(len, cells))
        cells = [[""] * (height - len(lines)) + lines for lines in cells]
    for line in zip_longest(*cells, fillvalue=""):
        padded = []
        for text, width, to_right in zip(line, widths, right, strict=True):
            space = " " * (width - cell_len(text))
            padded.append(space + text if to_right else text + space)
        yield (" " * _GAP).join(padded).rstrip()


def laid_out(
    headers: Sequence[str], columns: Sequence[Sequence[str]], right: Sequence[bool], fixed: Sequence[bool]
) -> str:
    """Columns are aligned `right` or left, and those that are `fixed` are never wrapped."""
    widths = _widths(headers, columns, fixed)
    lines: list[str] = []
    if any(headers):
        lines += _row(headers, widths, right, low=True)
        lines.append("-" * (sum(widths) + _GAP * (len(widths) - 1)))
    for texts in zip(*columns, strict=True):
        lines += _row(texts, widths, right, low=False)
    return "\n".join(lines)
