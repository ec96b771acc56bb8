"""HURRICANE losses, exposure and reliability targets. These can be corrected; a run keeps what it used."""

import pandas as pd
from sqlalchemy import Connection, delete, insert, select

from portfolio.assessment.loss_history import History
from portfolio.errors import PortfolioError
from portfolio.names import key, quoted
from portfolio.store.bulk_rows import columns_of, insert_frame, read_frame
from portfolio.store.models import EXPOSURE_PERIOD, HURRICANE, RELIABILITY_TARGET


def load(connection: Connection) -> History:
    storms = read_frame(connection, select(*columns_of(HURRICANE))).rename(columns={"name": "hurricane"})
    exposure = read_frame(
        connection, select(*columns_of(EXPOSURE_PERIOD)).order_by(EXPOSURE_PERIOD.c.first_year)
    )
    return History(storms.sort_values(["year", "hurricane"], ignore_index=True), exposure)


def save(connection: Connection, new: History) -> tuple[int, int]:
    """Add storms and periods, replacing those that they correct. Gives how many of each were replaced."""
    old = load(connection)
    given = {(key(storm.hurricane), storm.year) for storm in new.storms.itertuples()}
    storms = [storm for storm in old.storms.itertuples() if (key(storm.hurricane), storm.year) in given]
    for storm in storms:
        connection.execute(delete(HURRICANE).filter_by(name=storm.hurricane, year=storm.year))

    covered = {
        year
        for period in new.exposure.itertuples()
        for year in range(period.first_year, period.last_year + 1)
    }
    periods = 0
    for first, last, _ in old.exposure.itertuples(index=False):
        years = set(range(first, last + 1))
        if years <= covered:
            connection.execute(delete(EXPOSURE_PERIOD).filter_by(first_year=first))
            periods += 1
        elif years & covered:
            raise PortfolioError(
                f"The new exposure covers only part of the stored period {first} to {last}. Give all of its "
                "years."
            )
    insert_frame(connection, HURRICANE, new.storms.rename(columns={"hurricane": "name"}))
    insert_frame(connection, EXPOSURE_PERIOD, new.exposure)
    return len(storms), periods


def targets(connection: Connection) -> pd.DataFrame:
    return read_frame(connection, select(*columns_of(RELIABILITY_TARGET))).sort_values(
        "name", ignore_index=True
    )


def save_target(connection: Connection, name: str, pf: float, source: str, applies_to: str) -> None:
    for old in targets(connection).itertuples():
        if key(old.name) == key(name):
            if old.published:
                raise PortfolioError(f"{quoted(name)} is a published target. Save yours under another name.")
            connection.execute(delete(RELIABILITY_TARGET).filter_by(name=old.name))
    connection.execute(
        insert(RELIABILITY_TARGET).values(
            name=name, annual_pf=pf, source=source, applies_to=applies_to, published=False
        )
    )
