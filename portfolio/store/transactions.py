"""Transactions. Writers take turns under one lock, and whatever goes wrong becomes one clear message."""

import os
import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager

from sqlalchemy import Connection, Engine, create_engine
from sqlalchemy.exc import DBAPIError
from sqlalchemy.pool import NullPool

from portfolio.errors import PortfolioError
from portfolio.store.database_location import Location

_LOCK_WAIT_S = 20.0
_CONNECT_WAIT_S = 10
_ADVISORY_LOCK = 0x706F7274


def _lock_wait_s() -> float:
    given = os.environ.get("PORTFOLIO_LOCK_WAIT") or _LOCK_WAIT_S
    try:
        if 0 <= float(given) <= 1e6:
            return float(given)
    except ValueError:
        pass
    raise PortfolioError(f"PORTFOLIO_LOCK_WAIT must be a number of seconds, not {given!r}.")


def engine_for(location: Location) -> Engine:
    if location.path:
        # The driver's own transactions would leave schema changes outside them, so we begin our own.
        arguments = {"timeout": _lock_wait_s(), "isolation_level": None}
        return create_engine(location.url, poolclass=NullPool, connect_args=arguments)
    try:
        waits = {} if "connect_timeout" in location.url.query else {"connect_timeout": _CONNECT_WAIT_S}
        return create_engine(
            location.url, poolclass=NullPool, connect_args={"client_encoding": "utf8", **waits}
        )
    except ImportError:
        raise PortfolioError(
            'PostgreSQL needs the postgres extra. In the project\'s folder, run: pip install ".[postgres]"'
        ) from None


def _begin(connection: Connection, write: bool) -> None:
    if connection.dialect.name == "sqlite":
        connection.exec_driver_sql("PRAGMA foreign_keys = ON")
        connection.exec_driver_sql("BEGIN IMMEDIATE" if write else "BEGIN")
        return
    connection.exec_driver_sql(f"SET LOCAL lock_timeout = {max(int(_lock_wait_s() * 1000), 1)}")
    if write:
        connection.exec_driver_sql(
            f"SELECT pg_advisory_xact_lock({_ADVISORY_LOCK}, hashtext(current_schema()))"
        )


def _explained(error: BaseException, location: Location, connected: bool) -> PortfolioError:
    detail = location.scrubbed(str(error).strip().partition("\n")[0]).rstrip(".")
    if "database is locked" in detail or "lock timeout" in detail:
        return PortfolioError(
            f"The database {location} is locked by another program, and nothing was changed. "
            "Try again when it has finished, or wait longer with PORTFOLIO_LOCK_WAIT=SECONDS."
        )
    if "not a database" in detail:
        return PortfolioError(
            f"{location} is not a database, and was left untouched. Give another path with --db."
        )
    if not connected:
        advice = (
            "its folder exists and can be written to"
            if location.path
            else "the server is running and the URL is right"
        )
        return PortfolioError(f"Cannot open the database {location}: {detail}. Check that {advice}.")
    return PortfolioError(f"The database {location} failed, and nothing was changed: {detail}.")


@contextmanager
def transaction(engine: Engine, location: Location, write: bool) -> Iterator[Connection]:
    connected = False
    try:
        with engine.connect() as connection:
            connected = True
            _begin(connection, write)
            yield connection
            connection.commit()
    except (DBAPIError, sqlite3.Error, engine.dialect.loaded_dbapi.Error) as error:
        raise _explained(getattr(error, "orig", None) or error, location, connected) from None
