"""Moving every row of a set of tables from one database to another, of either kind."""

from collections.abc import Iterator, Sequence
from typing import Any

from sqlalchemy import JSON, Connection, MetaData, Table, Text, cast, func, select

from portfolio import progress
from portfolio.errors import PortfolioError
from portfolio.store.bulk_rows import ROWS_AT_ONCE, insert_rows
from portfolio.store.database_errors import explaining_errors
from portfolio.store.database_location import Location


def _columns(table: Table) -> list[Any]:
    """JSON travels as text, so that it arrives letter for letter."""
    return [cast(column, Text) if isinstance(column.type, JSON) else column for column in table.c]


def _batches(source: Connection, location: Location, table: Table) -> Iterator[Sequence[Any]]:
    query = select(*_columns(table)).order_by(*table.primary_key).execution_options(yield_per=ROWS_AT_ONCE)
    # The target's transaction is the inner one, and would otherwise take the blame for the source's faults.
    with explaining_errors(source.engine, location):
        try:
            with source.execute(query) as result:
                yield from result.partitions()
        except (TypeError, ValueError) as error:
            raise PortfolioError(
                f"The table {table.name} of {location} has a value that cannot be read: {error}. "
                "Nothing was changed."
            ) from None


def _as_stored(rows: Sequence[Any], table: Table, target: Connection) -> list[tuple[Any, ...]]:
    """The values as the target's driver takes them. SQLite keeps a date as text, for one."""
    columns = []
    for column, values in zip(_columns(table), zip(*rows, strict=True), strict=True):
        convert = column.type.dialect_impl(target.dialect).bind_processor(target.dialect)
        columns.append(map(convert, values) if convert else values)
    return list(zip(*columns, strict=True))


def _advance_sequence(target: Connection, table: Table) -> None:
    """Where PostgreSQL gives out a table's ids, the next must follow those that were copied."""
    column = table.autoincrement_column
    if column is not None and target.dialect.name == "postgresql":
        sequence = func.pg_get_serial_sequence(func.quote_ident(table.name), column.name)
        target.execute(select(func.setval(sequence, func.max(column))))


def replace_rows(source: Connection, location: Location, target: Connection, tables: MetaData) -> None:
    """Leave each of the target's tables with the source's rows, and no others. `location` is the source's."""
    if target.dialect.name == "sqlite":
        target.exec_driver_sql("PRAGMA defer_foreign_keys = ON")  # a row may refer to a later one
    for table in reversed(tables.sorted_tables):
        target.execute(table.delete())
    for table in progress.counting(tables.sorted_tables, "Copying"):
        for rows in _batches(source, location, table):
            insert_rows(target, table.name, table.c.keys(), _as_stored(rows, table, target))
        _advance_sequence(target, table)
