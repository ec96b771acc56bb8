"""A private, temporary database, in which an older record is upgraded while the original is left alone."""

import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from sqlalchemy import Connection, MetaData, create_engine
from sqlalchemy.pool import NullPool

from portfolio.store import upgrades
from portfolio.store.database_location import Location
from portfolio.store.table_copy import replace_rows


@contextmanager
def scratch() -> Iterator[Connection]:
    # With no name, SQLite spills to a temporary file that goes even if the program is killed.
    engine = create_engine("sqlite://", creator=lambda: sqlite3.connect(""), poolclass=NullPool)
    with engine.connect() as connection:
        yield connection


def _tables_in(connection: Connection) -> MetaData:
    """The models describe only the latest schema. These are of types that either database can read."""
    tables = MetaData()
    tables.reflect(connection)
    for table in tables.tables.values():
        for column in table.c:
            column.type = column.type.as_generic()
    return tables


@contextmanager
def at_latest_schema(
    connection: Connection, location: Location, revision: str, announce: bool = False, writing: bool = False
) -> Iterator[Connection]:
    """The record to read: the connection itself, or an upgraded copy where `revision` is an older one.

    Say if the connection is `writing`: SQLite's quick backup would wait for ever for its own write lock.
    """
    if revision == upgrades.HEAD:
        yield connection
        return
    with scratch() as copy:
        if location.path and not writing:
            original: Any = connection.connection.driver_connection
            original.backup(copy.connection.driver_connection)
        else:
            upgrades.migrate(copy, revision)
            replace_rows(connection, location, copy, _tables_in(copy))
        upgrades.upgrade_from(copy, revision, announce)
        yield copy
