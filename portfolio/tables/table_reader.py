"""The one pipeline from a file to a table: choose the sheets, find their headers, and read their columns."""

from collections.abc import Mapping, Sequence

import pandas as pd

from portfolio.errors import PortfolioError, refusal
from portfolio.names import key, quoted
from portfolio.tables.formats.sheet import Sheet
from portfolio.tables.formats.source_file import Source, SourceFile, open_source
from portfolio.tables.header_layout import HEADER_SEARCH_ROWS, Header, Mapped, find_header, lacking, tidy
from portfolio.tables.header_names import IGNORE, Meaning, field_named, near_miss
from portfolio.tables.read_options import Context, ReadOptions
from portfolio.tables.sheet_reader import SheetReader
from portfolio.tables.table import NOTE, Problem, Table
from portfolio.tables.table_schema import Schema
from portfolio.tables.values.cells import as_text


def _mapped(mapping: Mapping[str, str], schema: Schema) -> Mapped:
    meanings: dict[str, Meaning | str] = {}
    for header, name in mapping.items():
        if not key(header):
            raise PortfolioError(f'--map: {quoted(header)} is no header. Name the column, as in "column D".')
        if key(name) == IGNORE:
            meanings[key(header)] = IGNORE
        else:
            meaning = field_named(name, schema, "--map")
            # water_depth_ft names the field. It is no claim that the column is in feet.
            meanings[key(header)] = Meaning(meaning.field, "") if name in schema.by_name else meaning
    return meanings


def _why_not(sheet: Sheet, header: Header | None, schema: Schema) -> str:
    if not len(sheet.grid):
        return f"{quoted(sheet.name)} is empty."
    wanted = "; and for ".join(
        " or ".join(group[:3]) if len(group) < 5 else "any other field" for group in lacking(header, schema)
    )
    cells = [as_text(cell) for cell in sheet.grid[header.row if header else 0] if cell != ""]
    taken = header.fields if header else set()
    hints = [f"{cell}={field.name}" for cell in cells if (field := near_miss(cell, schema, taken))]
    return (
        f"{quoted(sheet.name)} has no header in its first {HEADER_SEARCH_ROWS} rows with a column for "
        f"{wanted}. The likeliest row reads {quoted(' | '.join(cells), 120)}. Name columns with --map "
        "HEADER=FIELD"
        + (f", perhaps {' '.join(f'--map {quoted(hint, 250)}' for hint in hints[:5])}." if hints else ".")
    )


def _choose_sheets(
    book: SourceFile, schema: Schema, chosen: Sequence[str], maps: Sequence[Mapped]
) -> list[tuple[Sheet, Header]]:
    found, causes = [], []
    for sheet in book.sheets(chosen):
        tidy(sheet)
        header = find_header(sheet, schema, maps)
        if header is None or lacking(header, schema):
            causes.append(_why_not(sheet, header, schema))
        else:
            found.append((sheet, header))
    if not found or (chosen and causes):
        raise PortfolioError("\n  - ".join([f"{book.name} does not look like {schema.what}:", *causes[:10]]))
    if chosen or schema.every_sheet:
        return found
    found = [pair for pair in found if pair[1].end < len(pair[0].grid)] or found[:1]
    found = [pair for pair in found if pair[1].fields & schema.typical] or found
    if len(found) > 1:
        options = " ".join(f"--sheet {quoted(sheet.name)}" for sheet, _ in found)
        raise PortfolioError(
            f"{book.name} has {len(found)} sheets that look like {schema.what}. Say which to read, one or "
            f"more: {options}"
        )
    return found


def _joined(tables: list[Table]) -> Table:
    problems, offset = [], 0
    for table in tables:
        problems += [p if p.record is None else p._replace(record=p.record + offset) for p in table.problems]
        offset += len(table.values)
    values = pd.concat([table.values for table in tables], ignore_index=True)
    extras = pd.concat([table.extras for table in tables], ignore_index=True).astype(object)
    columns = [column for table in tables for column in table.columns]
    return Table(
        tables[0].file_name, tables[0].checksum, values, extras.where(extras.notna(), None), columns, problems
    )


def read_with_doubts(
    source: Source, schema: Schema, options: ReadOptions, context: Context
) -> tuple[Table, list[str]]:
    """The table, and the doubts about the whole file for which the caller must refuse it."""
    book = open_source(source, options.encoding)
    maps = _mapped(context.remembered, schema), _mapped(options.mapping, schema)
    chosen = _choose_sheets(book, schema, options.sheets, maps)
    readers = [SheetReader(sheet, header, schema, options, context) for sheet, header in chosen]
    tables = [reader.table(book, number) for number, reader in enumerate(readers)]
    table = tables[0] if len(tables) == 1 else _joined(tables)
    doubts = [doubt for reader in readers for doubt in reader.doubts]

    used = {column.mapped_as for _, header in chosen for column in header.columns}
    headers = ", ".join(quoted(column.header) for column in table.columns[:40])
    doubts += [
        f"--map: no column is headed {quoted(h)}. There are {headers}."
        for h in options.mapping
        if key(h) not in used
    ]
    if table.values.empty:
        doubts.append("There is a header, but no rows below it.")
    if unread := [name for name in book.loaders if name not in {sheet.name for sheet, _ in chosen}]:
        table.problems.append(
            Problem(NOTE, "other sheets", book.name, f"Sheets not read: {', '.join(map(quoted, unread))}.")
        )
    return table, doubts


def read_table(source: Source, schema: Schema, options: ReadOptions | None = None) -> Table:
    table, doubts = read_with_doubts(source, schema, options or ReadOptions(), Context())
    if doubts:
        raise refusal(table.file_name, doubts)
    return table
