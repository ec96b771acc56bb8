"""Transactions. Writers take turns under one lock, and a reader sees one state of the record."""

import os
from collections.abc import Iterator
from contextlib import contextmanager

from sqlalchemy import Connection, Engine, create_engine
from sqlalchemy.exc import ArgumentError
from sqlalchemy.pool import NullPool

from portfolio.errors import PortfolioError
from portfolio.store.database_errors import explaining_errors, read_only_error
from portfolio.store.database_location import Location
from portfolio.store.postgres_transactions import begin_on_postgres
from portfolio.store.postgres_urls import SEVERAL_HOSTS, check_options
from portfolio.store.sqlite_urls import for_the_driver

_LOCK_WAIT_S = 20.0
_CONNECT_WAIT_S = 10


def _lock_wait_s() -> float:
    given = os.environ.get("PORTFOLIO_LOCK_WAIT") or _LOCK_WAIT_S
    try:
        if 0 <= float(given) <= 1e6:
            return float(given)
    except ValueError:
        pass
    raise PortfolioError(f"PORTFOLIO_LOCK_WAIT must be a number of seconds, not {given!r}.")


def _sqlite_engine(location: Location) -> Engine:
    wait_s = float(str(location.url.query.get("timeout") or _lock_wait_s()))
    # The driver's own transactions would leave schema changes outside them, so we begin our own.
    arguments = {"timeout": wait_s, "isolation_level": None}
    return create_engine(for_the_driver(location.url), poolclass=NullPool, connect_args=arguments)


def _postgres_engine(location: Location) -> Engine:
    # A prepared statement outlives its transaction, and a pooler would pass it on to the next client.
    arguments: dict[str, object] = {"client_encoding": "utf8", "prepare_threshold": None}
    if "connect_timeout" not in location.url.query and "PGCONNECT_TIMEOUT" not in os.environ:
        arguments["connect_timeout"] = _CONNECT_WAIT_S
    try:
        check_options(location.url)
        return create_engine(location.url, poolclass=NullPool, connect_args=arguments)
    except ImportError:
        raise PortfolioError(
            'PostgreSQL needs the postgres extra. In the project\'s folder, run: pip install ".[postgres]"'
        ) from None
    except (ArgumentError, ValueError):
        raise PortfolioError(f"The database URL's hosts and ports do not pair up. {SEVERAL_HOSTS}") from None


def engine_for(location: Location) -> Engine:
    return _sqlite_engine(location) if location.path else _postgres_engine(location)


@contextmanager
def transaction(engine: Engine, location: Location, write: bool) -> Iterator[Connection]:
    if write and (why := location.why_read_only):
        raise read_only_error(location, why)
    with explaining_errors(engine, location, connected=False):
        connection = engine.connect()
    with explaining_errors(engine, location), connection:
        if location.path:
            connection.exec_driver_sql("PRAGMA foreign_keys = ON")
            connection.exec_driver_sql("BEGIN IMMEDIATE" if write else "BEGIN")
        else:
            begin_on_postgres(connection, location, write, _lock_wait_s())
        yield connection
        connection.commit()
