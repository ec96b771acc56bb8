"""A track file of either format, told by its first line."""

import re
from typing import NamedTuple

from portfolio.errors import PortfolioError
from portfolio.names import quoted
from portfolio.storms import atcf, hurdat2
from portfolio.storms.track import Track
from portfolio.storms.track_fixes import BadLine, Skipped
from portfolio.tables.formats.delimited_text import decode
from portfolio.tables.formats.source_file import OLE_MARK, ZIP_MARK, FilePath, read_bytes

_TRACK_FILE = (
    "A track file is plain text from the National Hurricane Center: HURDAT2, from "
    "https://www.nhc.noaa.gov/data/#hurdat, or an ATCF best track such as bal122005.dat, from "
    "https://ftp.nhc.noaa.gov/atcf/btk/."
)
_GZIP_MARK = b"\x1f\x8b"


class TrackFile(NamedTuple):
    name: str
    tracks: list[Track]
    skipped: list[Skipped]


def _parse(text: str) -> tuple[list[Track], list[Skipped]]:
    lines = [(n, line.strip()) for n, line in enumerate(re.split(r"\r\n|\r|\n", text), 1) if line.strip()]
    number, first = lines[0] if lines else (1, "")
    if hurdat2.HEADER.fullmatch(first):
        parse = hurdat2.parse
    elif atcf.LINE.fullmatch(first):
        parse = atcf.parse
    else:
        shown = quoted(first) if re.fullmatch(r"[\t -~]*", first) else "it"
        raise BadLine(number, f"{shown} starts neither a HURDAT2 file nor an ATCF best track. {_TRACK_FILE}")
    skipped: list[Skipped] = []
    tracks = parse(lines, text.rstrip(" ").endswith(("\n", "\r")), skipped)
    skipped.sort()
    if skipped and (not tracks or 2 * len(skipped) > len(lines)):
        raise BadLine(skipped[0].line, f"{skipped[0].cause} Most of the file's fixes cannot be read.")
    return tracks, skipped


def parse_tracks(text: str) -> list[Track]:
    return _parse(text)[0]


def read_tracks(path: FilePath) -> TrackFile:
    name, data = read_bytes(path)
    if data.startswith(_GZIP_MARK):
        raise PortfolioError(f"{name} is compressed with gzip. Unpack it first.")
    if data.startswith((ZIP_MARK, OLE_MARK)):
        raise PortfolioError(f"{name} is a workbook or an archive, and not a track file. {_TRACK_FILE}")
    try:
        text, _ = decode(data)
    except PortfolioError:  # its advice is for tables; here a stray byte spoils only its own line
        text = data.decode("utf-8-sig", "replace")
    try:
        return TrackFile(name, *_parse(text))
    except BadLine as error:
        raise PortfolioError(f"{name}, {error} Nothing was stored.") from None
