"""One sheet, with its header found, to values and problems."""

from collections import defaultdict
from collections.abc import Iterable

import numpy as np
import pandas as pd

from portfolio.names import counted, quoted
from portfolio.tables.body_rows import find_body
from portfolio.tables.formats.sheet import Sheet
from portfolio.tables.formats.source_file import SourceFile
from portfolio.tables.header_layout import Header, HeaderColumn, Say
from portfolio.tables.header_names import near_miss
from portfolio.tables.read_options import Context, ReadOptions
from portfolio.tables.table import ERROR, NOTE, WARNING, Problem, SourceColumn, Table, address
from portfolio.tables.table_schema import Field, Schema
from portfolio.tables.values import length_units
from portfolio.tables.values.cells import as_text
from portfolio.tables.values.column_values import Cells, Habits, Parsed
from portfolio.tables.values.extra_columns import extra_column
from portfolio.tables.values.units import UNITS, own_unit

SKIPPED_ROW, SHIFTED_ROW = "skipped row", "shifted row"


def empty_column(field: Field, length: int) -> pd.Series:
    dtype = object if field.textual else "M8[s]" if field.kind == "date" else float
    return pd.Series(np.full(length, None, dtype=object), dtype=dtype)


class SheetReader:
    """`table` is sound only if `doubts` is empty."""

    def __init__(
        self, sheet: Sheet, header: Header, schema: Schema, options: ReadOptions, context: Context
    ) -> None:
        self._sheet, self._header, self._schema, self._options, self._context = (
            sheet,
            header,
            schema,
            options,
            context,
        )
        self._body = find_body(sheet, header, schema)
        self._grid = sheet.grid[self._body.rows]
        self._rows = sheet.row_numbers[self._body.rows]
        self._problems: list[Problem] = []
        self.doubts: list[str] = []

    def _at(self, column: HeaderColumn, row: int | None = None) -> str:
        """The address of a row's cell, or of the column's header."""
        number = self._sheet.row_numbers[self._header.row] if row is None else self._rows[row]
        return address(self._sheet.name, column.letter, number)

    def _row_text(self, index: int) -> str:
        return " | ".join(as_text(cell) for cell in self._sheet.grid[index] if cell != "")

    def table(self, book: SourceFile, source: int) -> Table:
        self._check_header()
        self._mention_rows()
        parsed, units = self._parse()
        values = {field.name: empty_column(field, len(self._rows)) for field in self._schema.fields}
        extras: dict[str, pd.Series] = {}
        columns = []
        for column in self._header.columns:
            header, name = column.header[:200], column.field.name if column.field else None
            if name:
                values[name] = pd.Series(parsed[column.index].values, dtype=values[name].dtype)
                self._record(column, name, parsed[column.index])
            elif header or (self._grid[:, column.index] != "").any():
                if not header or header in extras:
                    header = f"{header} (column {column.letter})".strip()
                extras[header] = extra_column(self._grid[:, column.index], bool(self._sheet.delimiter))
            else:
                continue
            unit = units.get(column.index) or None
            columns.append(
                SourceColumn(source, book.name, self._sheet.name, column.letter, header, name, unit)
            )
        frame = pd.DataFrame(values | {"source": source, "row": self._rows})
        extra = pd.DataFrame(extras, index=frame.index)
        return Table(book.name, book.checksum, frame, extra, columns, self._problems)

    def _check_header(self) -> None:
        by_field = defaultdict(list)
        for column in self._header.columns:
            if column.doubt:
                self.doubts.append(f"{self._at(column)}: {column.doubt}")
            if column.field:
                by_field[column.field.name].append(column)
            elif column.say == Say.HEADER and (
                field := near_miss(column.header, self._schema, self._header.fields)
            ):
                message = (
                    f"{quoted(column.header)} was not used. "
                    f"If it is {field.name}, give --map {quoted(f'{column.header}={field.name}', 250)}."
                )
                self._problems.append(Problem(WARNING, "near miss", self._at(column), message))
        for name, rivals in by_field.items():
            if len(rivals) > 1:
                listed = " and ".join(f"{quoted(column.header)} at {self._at(column)}" for column in rivals)
                choice = (
                    rivals[0].header if rivals[0].header != rivals[1].header else f"column {rivals[0].letter}"
                )
                self.doubts.append(
                    f"{listed} are each {name}. Choose one, as in --map {quoted(f'{choice}={name}', 250)}."
                )

    def _mention_rows(self) -> None:
        sheet = self._sheet
        for index in self._body.other_headers:
            self.doubts.append(
                f"{address(sheet.name, '', sheet.row_numbers[index])}: a second header, with other columns "
                f"or units ({quoted(self._row_text(index))}). Put that table on a sheet of its own, and "
                "name both with --sheet."
            )
        for index, why in self._body.skipped.items():
            message = f"left out as {why}: {quoted(self._row_text(index), 100)}."
            self._problems.append(
                Problem(NOTE, SKIPPED_ROW, address(sheet.name, "", sheet.row_numbers[index]), message)
            )
        if titles := self._header.top:
            message = (
                f"{counted(titles, 'row')} above the header taken as titles, from "
                f"{quoted(self._row_text(0))}."
            )
            self._problems.append(
                Problem(NOTE, "titles", address(sheet.name, "", sheet.row_numbers[0]), message)
            )
        self._problems += [Problem(NOTE, "encoding", sheet.name, note) for note in sheet.notes]
        hidden = np.intersect1d(self._rows, np.fromiter(sheet.hidden_rows, int))
        if len(hidden):
            message = (
                f"{counted(len(hidden), 'hidden or filtered row')} read like the rest, from this one on."
            )
            self._problems.append(Problem(NOTE, "hidden rows", address(sheet.name, "", hidden[0]), message))
        if sheet.widths is not None:
            self._check_widths(
                sheet.widths[self._body.rows], sheet.widths[self._header.top : self._header.end].max()
            )

    def _check_widths(self, widths: np.ndarray, expected: int) -> None:
        """A separator too many or too few in a text file moves values into the wrong columns."""
        spilled = (self._grid[:, expected:] != "").any(axis=1)
        usual = np.median(widths) if len(widths) else expected
        for record in np.flatnonzero(
            spilled | (widths > max(expected, usual)) | (widths < min(expected, usual))
        ).tolist():
            long = bool(widths[record] > expected)
            message = f"the row has {widths[record]} cells and the header {expected}. " + (
                "Values may be in the wrong columns: put quotation marks round any that holds "
                f"{self._sheet.delimiter!r}."
                if long
                else "The last were taken as blank: check that the row is whole."
            )
            cell = address(self._sheet.name, "", self._rows[record])
            kind = SHIFTED_ROW if long else "short row"
            self._problems.append(Problem(ERROR if long else WARNING, kind, cell, message, record=record))

    def _parse(self) -> tuple[dict[int, Parsed], dict[int, str]]:
        """Each field's column, and the unit that it was read in."""
        sheet, options, columns = self._sheet, self._options, self._header.columns
        cells = {
            c.index: Cells(self._grid[:, c.index], c.field, sheet.epoch_1904) for c in columns if c.field
        }
        remarks = [self._row_text(index) for index in (*range(self._header.row), *self._body.skipped)]
        remarks += [] if sheet.delimiter else [sheet.name]
        lengths = length_units.decide(columns, cells, self._grid, self._schema, remarks, options.units)
        self.doubts += [f"{self._at(column)}: {doubt}" for column, doubt in lengths.doubts]
        self._problems += [Problem(WARNING, "unit assumed", sheet.name, note) for note in lengths.notes]
        shown = set().union(*(column.shows for column in cells.values()))

        def sole(choices: Iterable[str]) -> str:
            found = shown.intersection(choices)
            return found.pop() if len(found) == 1 else ""

        parsed, units, unstated = {}, {}, []
        for index, column in cells.items():
            unit = lengths.by_column.get(index, columns[index].unit)
            parsed[index] = column.parse(
                Habits(
                    unit=unit,
                    decimal=options.decimal or "",
                    file_decimal=sole(("point", "comma")),
                    delimiter=sheet.delimiter,
                    date_order=options.date_order or "",
                    file_date_order=sole(("dmy", "mdy")),
                    as_of=self._context.as_of,
                )
            )
            if column.spec.kind == "number":
                default = {unit or own_unit(column.spec.quantity)} if isinstance(unit, str) else set(unit)
                stated = column.cell_units
                if (
                    column.spec.quantity in ("speed", "force", "stress")
                    and "" in stated
                    and not columns[index].unit
                ):
                    unstated.append(columns[index])
                units[index] = ", ".join(
                    sorted((stated | default if "" in stated or not stated else stated) - {""})
                )
        self._check_positions(cells, parsed)
        self._mention_unstated(unstated, units)
        return parsed, units

    def _mention_unstated(self, columns: list[HeaderColumn], units: dict[int, str]) -> None:
        """A current, force or stress with no unit is taken in ours, unless the sheet uses others."""
        found = {unit for joined in units.values() for unit in joined.split(", ")}
        for column in columns:
            assert column.field is not None
            ours = own_unit(column.field.quantity)
            foreign = found & ({"ksi", "psi"} if column.field.quantity == "stress" else {"m"})
            if foreign:
                self.doubts.append(
                    f"{self._at(column)}: {quoted(column.header)} has no unit, and other columns are in "
                    f"{min(foreign)}. Add one of {', '.join(UNITS[column.field.quantity])} to the header."
                )
            elif column.field.quantity != "stress":  # only ratios of stresses matter
                message = f"{quoted(column.header)} states no unit, so it was read as {ours}."
                self._problems.append(Problem(WARNING, "unit assumed", self._at(column), message))

    def _check_positions(self, cells: dict[int, Cells], parsed: dict[int, Parsed]) -> None:
        index = {column.spec.kind: index for index, column in cells.items()}
        if self._schema.check_positions and "longitude" in index:
            east, north = index["longitude"], index.get("latitude", -1)
            self._schema.check_positions(
                parsed.get(north), parsed[east], self._grid[:, north], self._grid[:, east]
            )

    def _record(self, column: HeaderColumn, field: str, parsed: Parsed) -> None:
        if parsed.doubt:
            self.doubts.append(f"{self._at(column, parsed.doubt[0])}: {parsed.doubt[1]}")
        self._problems += [Problem(NOTE, "reading", self._at(column), note) for note in parsed.notes]
        if self._schema.by_name[field].advisory:
            parsed.warnings, parsed.errors = parsed.warnings | parsed.errors, {}
        for severity, found in ((ERROR, parsed.errors), (WARNING, parsed.warnings)):
            for row, (kind, message) in sorted(found.items()):
                if severity == ERROR or row not in parsed.errors:
                    value = as_text(self._grid[row, column.index])[:500]
                    self._problems.append(
                        Problem(severity, kind, self._at(column, row), message, field, value, row)
                    )
