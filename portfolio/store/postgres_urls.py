"""Reading a PostgreSQL URL. A mistyped one may have its password anywhere, so no message quotes a value."""

import re
from urllib.parse import unquote

from sqlalchemy import URL, make_url
from sqlalchemy.exc import ArgumentError

from portfolio.errors import PortfolioError
from portfolio.names import quoted

POSTGRES_FORM = "postgresql://USER:PASSWORD@HOST:PORT/NAME"
SEVERAL_HOSTS = "Give several hosts as ?host=HOST:PORT&host=HOST:PORT."
_BAD_PORT = "The database URL's port must be a number from 1 to 65535."


def _check_password_is_in_place(text: str, url: URL) -> None:
    """Otherwise part of it would be taken for a host or a name, and printed as one."""
    if text.count("@") > 1:
        raise PortfolioError("The database URL has more than one @. Write an @ in a name or password as %40.")
    if url.username is not None and re.search(r"\?[a-z_]{4,}=", text.partition("@")[0]):
        raise PortfolioError("The database URL has an @ among its options. Write it as %40.")
    printable = [url.username, url.host, url.database]
    printable += [str(value) for name, value in url.query.items() if "password" not in name]
    if any(re.search(r"(password|pwd)\s*=", part or "", re.IGNORECASE) for part in printable):
        raise PortfolioError(
            "The database URL has a password out of place. Its options start with ?, and are joined by &."
        )


def _check_hosts_and_ports(url: URL) -> None:
    def listed(name: str) -> list[str]:
        return ",".join(url.normalized_query.get(name, ())).split(",")

    hosts, ports = (url.host or "").split(","), listed("port")
    if url.port is not None:
        ports.append(str(url.port))
    for host in listed("host"):
        if host.count(":") == 1 and not host.startswith("/"):
            host, _, port = host.partition(":")
            ports.append(port)
        hosts.append(host)
    for port in filter(None, ports):
        if not re.fullmatch(r"[0-9]{1,5}", port) or not 1 <= int(port) <= 65535:
            raise PortfolioError(_BAD_PORT)
    for host in hosts:
        try:
            if not host.startswith("/"):  # a socket's folder
                host.encode("idna")
        except UnicodeError:
            raise PortfolioError(
                f"The database URL's host is not a host's name. Give {POSTGRES_FORM}."
            ) from None


def postgres_url(text: str) -> URL:
    if re.search(r"%00|[\x00\ud800-\udfff]", text):
        raise PortfolioError("The database URL has bytes that are not text.")
    try:
        url = make_url(text)
    except (ArgumentError, ValueError):
        advice = SEVERAL_HOSTS if "," in text else f"Give {POSTGRES_FORM}."
        raise PortfolioError(f"{_BAD_PORT} {advice}") from None
    # libpq takes a socket's folder as the host, with its slashes escaped.
    url = url.set(drivername="postgresql+psycopg", host=url.host and unquote(url.host))
    _check_password_is_in_place(text, url)
    _check_hosts_and_ports(url)
    return url


def check_options(url: URL) -> None:
    """Only libpq's own. The driver would take others, such as `autocommit`, that break transactions."""
    from psycopg import pq

    known = {option.keyword.decode() for option in pq.Conninfo.get_defaults()}
    after_a_password = False
    for name, value in url.query.items():
        if name not in known and after_a_password:
            raise PortfolioError(
                "The database URL has an unknown option after its password. Write an & in a password as %26."
            )
        if name not in known:
            hint = (
                " For a schema, give ?options=-csearch_path=NAME."
                if re.search("(?i)schema|path", name)
                else ""
            )
            raise PortfolioError(
                f"The database URL's option {quoted(name)} is not one of PostgreSQL's.{hint}"
            )
        if not isinstance(value, str) and name not in ("host", "port"):
            raise PortfolioError(f"The database URL gives the option {quoted(name)} more than once.")
        after_a_password = after_a_password or "password" in name
