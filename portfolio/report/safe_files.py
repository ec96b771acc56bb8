"""Writing a file whole or not at all, and never over something that the user made."""

import hashlib
import io
import os
import uuid
import zipfile
from collections.abc import Container, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from portfolio.errors import PortfolioError
from portfolio.inputs.hazard_file import CURVES
from portfolio.inputs.hindcast_file import HINDCAST
from portfolio.inputs.history_file import HISTORY
from portfolio.inputs.repairs_file import REPAIRS
from portfolio.register.register_fields import REGISTER
from portfolio.register.returned_sheet import SHEET as RETURNED_SHEET
from portfolio.register.returned_sheet import is_filled_in
from portfolio.tables.formats.source_file import OLE_MARK, ZIP_MARK, FilePath
from portfolio.tables.read_options import Context, ReadOptions
from portfolio.tables.table_reader import read_with_doubts

REPLACEABLE = "platform-portfolio output"
"""A document property on the workbooks that only show results, and so can be written again."""
_PICTURE_MARKS = (b"\x89PNG", b"%PDF", b"<?xml")


def _is_an_input(path: Path) -> bool:
    """Whether a text file, whatever its name, reads as a table that could be imported."""
    for schema in (REGISTER, CURVES, HISTORY, HINDCAST, REPAIRS):
        with suppress(PortfolioError):
            read_with_doubts(path, schema, ReadOptions(), Context())
            return True
    return False


def _is_users_own(path: Path, old: bytes) -> bool:
    if old.startswith(ZIP_MARK):
        with suppress(zipfile.BadZipFile, KeyError), zipfile.ZipFile(io.BytesIO(old)) as archive:
            if REPLACEABLE.encode() in archive.open("docProps/custom.xml").read(100_000):
                return RETURNED_SHEET.encode() in archive.read("xl/workbook.xml") and is_filled_in(path)
    return old.startswith((ZIP_MARK, OLE_MARK)) or (not old.startswith(_PICTURE_MARKS) and _is_an_input(path))


def _in_use(path: Path) -> PortfolioError:
    return PortfolioError(
        f"Cannot write {path}: it is open in Excel, or read-only. Close it, or give another name."
    )


def _check(path: Path, content: bytes, registers: Container[str]) -> None:
    """Refuse a place that must not, or cannot, be written to. `registers` are imported files' checksums."""
    if path.is_dir():
        raise PortfolioError(f"Cannot write {path}: it is a folder. Give a file's name.")
    if not path.exists():
        return
    # Windows locks an open workbook. Elsewhere the only sign is the owner file beside it.
    for owner in (f"~${path.name}", f".~lock.{path.name}#"):
        if os.path.exists(path.with_name(owner)):
            raise PortfolioError(f"{_in_use(path)} If it is closed, delete {owner} beside it.")
    try:
        with path.open("r+b") as stream:
            old = stream.read()
    except PermissionError:
        raise _in_use(path) from None
    if old != content and (hashlib.sha256(old).hexdigest() in registers or _is_users_own(path, old)):
        raise PortfolioError(
            f"{path} is a register, or another workbook of yours, and will not be overwritten. Give another "
            "name."
        )


def with_suffix(path: FilePath, *suffixes: str) -> Path:
    target = Path(path)
    if target.suffix.lower() not in suffixes:
        raise PortfolioError(f"Cannot write {target}: the name must end in {' or '.join(suffixes)}.")
    return target


@contextmanager
def staged(path: Path, content: bytes, registers: Container[str] = ()) -> Iterator[None]:
    """Put the content safely on disk now, and under its name if the block ends without an error."""
    partial = path.parent / f".{uuid.uuid4().hex}.partial"
    try:
        try:
            _check(path, content, registers)
            path.parent.mkdir(parents=True, exist_ok=True)
            with partial.open("xb") as stream:
                stream.write(content)
                stream.flush()
                os.fsync(stream.fileno())
        except OSError as error:
            raise PortfolioError(f"Cannot write {path}: {error.strerror}. Nothing was changed.") from None
        yield
        try:
            partial.replace(path)
        except OSError:
            raise _in_use(path) from None
    finally:
        with suppress(OSError):
            partial.unlink()


def write(path: Path, content: bytes, registers: Container[str] = ()) -> Path:
    with staged(path, content, registers):
        return path
