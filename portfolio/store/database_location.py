"""Where a database is, and how to speak of it without its password."""

import os
import re
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import quote, unquote

from sqlalchemy import URL

from portfolio import defaults
from portfolio.errors import PortfolioError
from portfolio.store.postgres_urls import POSTGRES_FORM, postgres_url
from portfolio.store.sqlite_urls import is_stray_file, sqlite_file, sqlite_url

_FORM = f"Give a file's path, or {POSTGRES_FORM}."
_HOLDS_A_PASSWORD = r"password\s*=|[\s;]pwd\s*=|^postgres(ql)?(\+\w+)?:|:[^\\/:@]+@"
_KEYWORDS = "host|hostaddr|port|dbname|user|service|server|database|data source|driver|dsn"
_NOT_PATHS = {
    rf"(^|[\s;])({_KEYWORDS})\s*=": f"as keyword=value pairs, which are not read. Give {POSTGRES_FORM}.",
    r"^[\w.@-]{2,}:\d+$|^(localhost|[\d.]{7,}):\d+/": f"as a host and a port. Give {POSTGRES_FORM}.",
    r"^sqlite3?(\+\w+)?:": "as an SQLite URL without its three slashes. Give sqlite:///PATH.",
    r"\?\w+=": "as a path with options, which only a URL takes. Give sqlite:///PATH?mode=ro, for example.",
}
"""What would otherwise become a new file with a strange name."""


def _url_of_path(text: str) -> URL:
    if re.search(_HOLDS_A_PASSWORD, text, re.IGNORECASE):
        raise PortfolioError(
            f"The database is given as neither a path nor a URL; keyword=value pairs are not read. {_FORM}"
        )
    for pattern, fault in _NOT_PATHS.items():
        if re.search(pattern, text, re.IGNORECASE) and not is_stray_file(text):
            raise PortfolioError(f"The database is given {fault}")
    return sqlite_file(text, {})


@dataclass(frozen=True, repr=False)
class Location:
    url: URL

    @classmethod
    def of(cls, given: str | os.PathLike[str] | None) -> "Location":
        """No message here repeats `given`: when it is malformed, nobody knows which part is the password."""
        text = os.fspath(given or os.environ.get("PORTFOLIO_DB") or defaults.DATABASE)
        if text.startswith("file:") and not re.search(_HOLDS_A_PASSWORD, text, re.IGNORECASE):
            return cls(sqlite_url(text))
        if "://" not in text:
            return cls(_url_of_path(text))
        scheme = re.match(r"(\w+)(\+\w+)?://", text)
        if scheme is None:
            raise PortfolioError(f"The database URL cannot be read. {_FORM}")
        if scheme[1] == "sqlite":
            return cls(sqlite_url(text))
        if scheme[1] in ("postgresql", "postgres"):
            return cls(postgres_url(text))
        raise PortfolioError(f"The database must be an SQLite file or PostgreSQL, not {scheme[0]}. {_FORM}")

    @property
    def path(self) -> Path | None:
        """The file, if this is SQLite."""
        return Path(self.url.database or "") if self.url.get_backend_name() == "sqlite" else None

    @property
    def may_be_created(self) -> bool:
        """Whether this is a file that is made if it is missing."""
        return self.path is not None and self.url.query.get("mode", "rwc") == "rwc"

    @property
    def why_read_only(self) -> str | None:
        """None for a file that may be written to, and for PostgreSQL, where the server says."""
        if self.path is None:
            return None
        if self.url.query.get("mode") == "ro":
            return "its URL asks for that"
        if not os.path.exists(self.path):
            return None
        # An administrator can write to any file, so look at the file's own mark as well.
        if not os.access(self.path, os.W_OK) or not self.path.stat().st_mode & 0o222:
            return "the file is write-protected"
        if not os.access(self.path.resolve().parent, os.W_OK):
            return "its folder is write-protected"
        return None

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
