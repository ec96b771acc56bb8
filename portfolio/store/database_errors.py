"""Whatever a database's driver raises becomes one clear message, without the password."""

import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager

from sqlalchemy import Engine
from sqlalchemy.exc import DBAPIError

from portfolio.errors import PortfolioError
from portfolio.store.database_location import Location

# PostgreSQL words its messages in the server's language, so they are told apart by their codes.
_LOCK_NOT_AVAILABLE = "55P03"
_NOT_PERMITTED = "42501"


def read_only_error(location: Location, why: str) -> PortfolioError:
    return PortfolioError(
        f"The database {location} is read-only ({why}), and this command would write to it. "
        "Nothing was changed."
    )


def _not_opened(location: Location, detail: str) -> PortfolioError:
    if not location.path:
        advice = "the server is running and the URL is right"
    elif location.may_be_created:
        advice = "its folder exists and can be written to"
    else:
        advice = "the file exists and can be read: with this URL, it is not created"
    return PortfolioError(f"Cannot open the database {location}: {detail}. Check that {advice}.")


def _explained(error: BaseException, location: Location, connected: bool) -> PortfolioError:
    detail = location.scrubbed(str(error)).strip().partition("\n")[0].rstrip(".")
    code = getattr(error, "sqlstate", None)
    if "database is locked" in detail or code == _LOCK_NOT_AVAILABLE:
        setting = "?timeout" if "timeout" in location.url.query else "PORTFOLIO_LOCK_WAIT"
        return PortfolioError(
            f"The database {location} is locked by another program, and nothing was changed. "
            f"Try again when it has finished, or wait longer with {setting}=SECONDS."
        )
    if "not a database" in detail:
        return PortfolioError(f"{location} is not a database, and was left untouched. Give another path.")
    if not connected:
        return _not_opened(location, detail)
    if code == _NOT_PERMITTED:
        return PortfolioError(
            f"The database {location} does not let this user do that, and nothing was changed: {detail}. "
            "Ask its owner for the right."
        )
    return PortfolioError(f"The database {location} failed, and nothing was changed: {detail}.")


@contextmanager
def explaining_errors(engine: Engine, location: Location, connected: bool = True) -> Iterator[None]:
    try:
        yield
    except (DBAPIError, sqlite3.Error, engine.dialect.loaded_dbapi.Error) as error:
        raise _explained(getattr(error, "orig", None) or error, location, connected) from None
