"""A track file of either format, told by its first line."""

import re

from portfolio.errors import PortfolioError
from portfolio.names import quoted
from portfolio.storms import atcf, hurdat2
from portfolio.storms.track import Track
from portfolio.storms.track_fixes import BadLine
from portfolio.tables.formats.delimited_text import decode
from portfolio.tables.formats.source_file import FilePath, blaming, read_bytes


def parse_tracks(text: str) -> list[Track]:
    lines = [(n, line.strip()) for n, line in enumerate(re.split(r"\r\n|\r|\n", text), 1) if line.strip()]
    number, first = lines[0] if lines else (1, "")
    if hurdat2.HEADER.fullmatch(first):
        return hurdat2.parse(lines)
    if atcf.LINE.fullmatch(first):
        return atcf.parse(lines, text.rstrip(" ").endswith(("\n", "\r")))
    raise BadLine(number, f"{quoted(first)} starts neither a HURDAT2 file nor an ATCF best track.")


def read_tracks(path: FilePath) -> tuple[str, list[Track]]:
    name, data = read_bytes(path)
    if data.startswith(b"\x1f\x8b"):
        raise PortfolioError(f"{name} is compressed with gzip. Unpack it first.")
    with blaming(name):
        text, _ = decode(data)
    try:
        return name, parse_tracks(text)
    except BadLine as error:
        raise PortfolioError(f"{name}, {error} Nothing was stored.") from None
