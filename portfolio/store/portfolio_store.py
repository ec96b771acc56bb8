"""Portfolios, and the uses of --map that each remembers."""

from collections.abc import Mapping

import pandas as pd
from sqlalchemy import Connection, delete, func, insert, select, update

from portfolio.errors import PortfolioError
from portfolio.names import key, quoted, suggestion
from portfolio.store.bulk_rows import next_id, read_frame
from portfolio.store.models import HeaderMapping, Portfolio, RunRow, Snapshot


def names(connection: Connection) -> list[str]:
    return sorted(connection.scalars(select(Portfolio.name)))


def id_of(connection: Connection, name: str) -> int:
    id_ = connection.scalar(select(Portfolio.id).where(Portfolio.name == name))
    if id_ is None:
        hint = suggestion(name, names(connection))
        raise PortfolioError(
            f"There is no portfolio {quoted(name)}.{hint} `portfolio portfolios` lists them."
        )
    return id_


def id_or_new(connection: Connection, name: str) -> int:
    if name not in names(connection):
        connection.execute(insert(Portfolio).values(id=next_id(connection, Portfolio), name=name))
    return id_of(connection, name)


def listing(connection: Connection) -> pd.DataFrame:
    """What is withdrawn is not counted."""
    own = (Snapshot.portfolio_id == Portfolio.id, Snapshot.withdrawn_at.is_(None))
    runs = select(func.count()).select_from(RunRow).join(Snapshot).where(*own, RunRow.withdrawn_at.is_(None))
    query = select(
        Portfolio.name.label("portfolio"),
        select(func.count()).select_from(Snapshot).where(*own).scalar_subquery().label("snapshots"),
        runs.scalar_subquery().label("runs"),
        select(func.max(Snapshot.as_of)).where(*own).scalar_subquery().label("as_of"),
    )
    return read_frame(connection, query.order_by(Portfolio.id))


def rename(connection: Connection, old: str, new: str) -> None:
    id_ = id_of(connection, old)
    if new in names(connection):
        raise PortfolioError(
            f"There is already a portfolio {quoted(new)}, and two records are never joined. Import the "
            f"files into it, and withdraw the snapshots of {quoted(old)}."
        )
    connection.execute(update(Portfolio).filter_by(id=id_).values(name=new))


def mapping_table(connection: Connection, portfolio: str) -> pd.DataFrame:
    header = func.coalesce(HeaderMapping.header, HeaderMapping.header_key).label("header")
    query = select(header, HeaderMapping.field).join(Portfolio).where(Portfolio.name == portfolio)
    return read_frame(connection, query).sort_values("header", ignore_index=True)


def mappings(connection: Connection, portfolio: str) -> dict[str, str]:
    return dict(mapping_table(connection, portfolio).itertuples(index=False))


def remember(connection: Connection, portfolio: str, mapping: Mapping[str, str]) -> None:
    owner = id_or_new(connection, portfolio)
    for header, field in mapping.items():
        which = {"portfolio_id": owner, "header_key": key(header)}
        connection.execute(delete(HeaderMapping).filter_by(**which))
        connection.execute(insert(HeaderMapping).values(**which, header=header, field=field))


def forget(connection: Connection, portfolio: str, header: str) -> None:
    which = {"portfolio_id": id_of(connection, portfolio), "header_key": key(header)}
    if not connection.execute(delete(HeaderMapping).filter_by(**which)).rowcount:
        hint = suggestion(header, mappings(connection, portfolio))
        raise PortfolioError(f"The portfolio {quoted(portfolio)} remembers no header {quoted(header)}.{hint}")
