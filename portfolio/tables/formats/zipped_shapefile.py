"""Shapefiles in a zip file, through pyshp. Each layer is a sheet, and its first record is row 2."""

import codecs
import io
import posixpath
import re
import struct
import warnings
from collections.abc import Callable
from functools import partial
from itertools import islice
from typing import Any

from portfolio.errors import PortfolioError
from portfolio.names import quoted
from portfolio.tables.formats.delimited_text import decode
from portfolio.tables.formats.map_layer import NOWHERE, locate
from portfolio.tables.formats.sheet import MAX_FILE_BYTES, Sheet, check_size, from_rows
from portfolio.tables.formats.zip_archive import Archive

_SHP_MARK = b"\0\0\x27\x0a"
_POINT_LAYERS = (0, 1, 11, 21, 8, 18, 28)
"""No shape, and points and groups of points, each plain, with a height or with a measure."""
_DESCRIPTOR_BYTES, _TYPE_AT = 32, 11
_NUMBER = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?")


def is_loose_part(data: bytes) -> bool:
    """A .shp, or a .dbf: its version, a date, and further on a field's name and type."""
    return data.startswith(_SHP_MARK) or bool(re.match(rb"(?s)\x03.[\x01-\x0c].{29}\w.{9}\0[CNFDL]", data))


def layers(archive: Archive, encoding: str | None) -> dict[str, Callable[[], Sheet]]:
    """Empty if the archive holds no shapefile. A Mac adds a file of its own, `._name`, beside each."""
    stems = [
        name[:-4]
        for name in archive.names
        if name.lower().endswith(".shp") and not posixpath.basename(name).startswith("._")
    ]
    names = [posixpath.basename(stem) for stem in stems]
    if len({name.casefold() for name in names}) < len(names):
        names = stems
    return {
        name: partial(_read, archive, stem, name, encoding) for name, stem in zip(names, stems, strict=True)
    }


def _all_as_text(table: bytes) -> tuple[bytes, str]:
    """A .dbf with every field declared as text, and the types that they had.

    pyshp makes a blank of a number that it cannot read, and a bad cell must never pass for a blank.
    """
    records, header_bytes, record_bytes = struct.unpack_from("<IHH", table, 4)
    places = range(_DESCRIPTOR_BYTES + _TYPE_AT, header_bytes - 1, _DESCRIPTOR_BYTES)
    check_size(records + 1, len(places))
    if len(table) < header_bytes + records * record_bytes:
        raise PortfolioError("has a .dbf that is cut short. Fetch or export the shapefile again.")
    changed = bytearray(table)
    for place in places:
        changed[place] = ord("C")
    return bytes(changed), "".join(chr(table[place]) for place in places)


def _declared_encoding(code_page: bytes) -> str | None:
    """A .cpg holds a name such as UTF-8, or a number such as 1252 or 88591."""
    name = code_page.decode("ascii", "ignore").strip().upper().removeprefix("ANSI ")
    if name.isdigit():
        name = f"iso8859-{name[4:]}" if name.startswith("8859") else f"cp{name}"
    try:
        return codecs.lookup(name).name
    except (LookupError, ValueError):
        return None


def _cell(text: str, kind: str) -> Any:
    text = text.strip()
    if kind in "NFD" and not text.strip("*"):  # how a null is written
        return ""
    if kind in "NF" and _NUMBER.fullmatch(text) and not (text.isdigit() and len(text) > 15):
        return float(text)
    return text


def _records(table: bytes, encoding: str | None) -> tuple[list[str], list[list[Any] | None], list[str]]:
    """The headers, the records with None for one that is deleted, and any note on the encoding."""
    import shapefile

    as_text, kinds = _all_as_text(table)
    # Latin-1 keeps every byte, so that the texts can be decoded together, as those of a CSV file are.
    reader = shapefile.Reader(dbf=io.BytesIO(as_text), encoding="latin-1")
    rows = [[field[0] for field in reader.fields[1:]], *(reader.record(n) for n in range(len(reader)))]
    joined = "\n".join("\t".join(re.sub("[\t\n]", " ", cell) for cell in row or ()) for row in rows)
    text, notes = decode(joined.encode("latin-1"), encoding)
    headers, *lines = (line.split("\t") for line in text.split("\n"))
    records = [
        None if row is None else list(map(_cell, line, kinds))
        for row, line in zip(rows[1:], lines, strict=True)
    ]
    return headers, records, notes


def _points(shapes: bytes, index: bytes, count: int) -> list[tuple[float, float] | None]:
    import shapefile

    reader = shapefile.Reader(shp=io.BytesIO(shapes), **({"shx": io.BytesIO(index)} if index else {}))
    if reader.shapeType not in _POINT_LAYERS:
        return [None] * count
    found = [shape.points for shape in islice(reader.iterShapes(), count + 1)]
    if len(found) != count:
        raise PortfolioError(
            "has a .shp and a .dbf that do not hold the same number of features. Export the shapefile again."
        )
    return [None if len(points) > 1 else tuple(points[0][:2]) if points else NOWHERE for points in found]


def _projection(description: bytes) -> str:
    match = re.search(r'PROJ(?:CS|CRS)\s*\[\s*"([^"]*)', description.decode("latin-1"), re.IGNORECASE)
    return quoted(match[1]) if match else ""


def _read(archive: Archive, stem: str, name: str, encoding: str | None) -> Sheet:
    def part(suffix: str) -> bytes:
        return archive.read(f"{stem}.{suffix}", MAX_FILE_BYTES)

    if f"{stem}.dbf" not in archive:
        raise PortfolioError(f"has no {name}.dbf, which holds the shapefile's table. Add it to the zip file.")
    with warnings.catch_warnings(action="ignore"):
        headers, records, notes = _records(part("dbf"), encoding or _declared_encoding(part("cpg")))
        points = _points(part("shp"), part("shx"), len(records))
    sheet = from_rows(name, [headers, *(record or () for record in records)])
    sheet.notes += notes
    kept = [NOWHERE if record is None else point for record, point in zip(records, points, strict=True)]
    return locate(sheet, kept, _projection(part("prj")))
