"""Beginning a transaction on PostgreSQL, whatever the server's defaults and the user's search path.

Every setting and lock ends with the transaction, so a pooler may hand the connection to someone else.
"""

import secrets

from sqlalchemy import Connection, func, select, text

from portfolio.errors import PortfolioError
from portfolio.store.database_errors import read_only_error
from portfolio.store.database_location import Location

_WRITERS_LOCK = 0x706F7274
"""With the hash of a schema's name, the key of its advisory lock. Every release must use the same key."""

_SCHEMAS = text(
    "SELECT nspname, EXISTS (SELECT FROM pg_class WHERE relnamespace = n.oid AND relname = 'platform_record')"
    " FROM pg_namespace n WHERE nspname = ANY (current_schemas(false))"
    " ORDER BY array_position(current_schemas(false), nspname)"
)


def _possible_homes(connection: Connection, location: Location) -> list[str]:
    """The first schema on the search path that holds a record; or, while none does, all of them."""
    schemas = connection.execute(_SCHEMAS).all()
    if not schemas:
        raise PortfolioError(
            f"The database {location} has no schema on its search path that exists and is open to this user. "
            "Check the name, or make it with CREATE SCHEMA."
        )
    for name, holds_a_record in schemas:
        if holds_a_record:
            return [name]
    return [name for name, _ in schemas]


def begin_on_postgres(connection: Connection, location: Location, write: bool, wait_s: float) -> None:
    # A writer must see what was committed while it waited its turn. A reader must see one state throughout.
    isolation = "READ COMMITTED" if write else "REPEATABLE READ, READ ONLY"
    connection.exec_driver_sql(f"SET TRANSACTION ISOLATION LEVEL {isolation}")
    connection.exec_driver_sql(f"SET LOCAL lock_timeout = {max(int(wait_s * 1000), 1)}")
    # A server can be set to round the numbers that it sends.
    connection.exec_driver_sql("SET LOCAL extra_float_digits = 3")
    homes = _possible_homes(connection, location)
    if write:
        if connection.exec_driver_sql("SHOW transaction_read_only").scalar() == "on":
            raise read_only_error(location, "the server says so")
        for schema in sorted(homes):  # in one order, or two writers could wait for each other
            connection.execute(select(func.pg_advisory_xact_lock(_WRITERS_LOCK, func.hashtext(schema))))
        homes = _possible_homes(connection, location)  # the writer before may have made the record
    # With no other schema in sight, an upgrade's new tables go beside the old ones.
    connection.execute(select(func.set_config("search_path", func.quote_ident(homes[0]), True)))


def in_one_schema(first: Connection, second: Connection) -> bool:
    """One database has many addresses. Only within it does a lock keep another connection out."""
    if first.scalar(select(func.current_schema())) != second.scalar(select(func.current_schema())):
        return False
    take_lock = select(func.pg_try_advisory_xact_lock(secrets.randbits(63)))
    return bool(first.scalar(take_lock)) and not second.scalar(take_lock)
