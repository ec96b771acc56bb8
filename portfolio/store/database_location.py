"""Where a database is, and how to speak of it without its password."""

import os
import re
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import quote, unquote

from sqlalchemy import URL, make_url
from sqlalchemy.exc import ArgumentError

from portfolio import defaults
from portfolio.errors import PortfolioError

_FORM = "Give a file's path, or postgresql://USER:PASSWORD@HOST:PORT/NAME."


@dataclass(frozen=True, repr=False)
class Location:
    url: URL

    @classmethod
    def of(cls, given: str | os.PathLike[str] | None) -> "Location":
        """No message here repeats `given`: when it is malformed, nobody knows which part is the password."""
        text = os.fspath(given or os.environ.get("PORTFOLIO_DB") or defaults.DATABASE)
        if "://" not in text:
            if re.search(r"password\s*=|^postgres(ql)?(\+\w+)?:|:[^\\/:@]+@", text, re.IGNORECASE):
                raise PortfolioError(f"The database is given as neither a path nor a URL. {_FORM}")
            return cls(URL.create("sqlite", database=str(Path(text).expanduser())))
        try:
            url = make_url(text)
        except (ArgumentError, ValueError):
            raise PortfolioError(f"The database URL cannot be read. {_FORM}") from None
        if url.get_backend_name() == "sqlite" and url.database not in (None, "", ":memory:"):
            return cls(URL.create("sqlite", database=url.database))
        if url.get_backend_name() not in ("postgresql", "postgres"):
            raise PortfolioError(f"The database must be an SQLite file or PostgreSQL. {_FORM}")
        if text.count("@") > 1:
            raise PortfolioError(
                "The database URL has more than one @. Write an @ in a name or password as %40."
            )
        return cls(url.set(drivername="postgresql+psycopg"))

    @property
    def path(self) -> Path | None:
        """The file, if this is SQLite."""
        return Path(self.url.database or "") if self.url.get_backend_name() == "sqlite" else None

    def __repr__(self) -> str:
        if self.path:
            return str(self.path)
        url = self.url
        return URL.create(
            "postgresql", url.username, None, url.host, url.port, url.database
        ).render_as_string()

    def scrubbed(self, message: str) -> str:
        secrets = [
            self.url.password,
            *(value for name, value in self.url.query.items() if "password" in name.lower()),
        ]
        for secret in filter(None, secrets):
            for form in (str(secret), quote(str(secret), safe=""), unquote(str(secret))):
                message = message.replace(form, "***")
        return message
