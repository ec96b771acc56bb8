"""The databases that releases wrote."""

import shutil
from pathlib import Path

from portfolio.store.database_location import Location
from portfolio.store.transactions import engine_for

RELEASES = sorted(Path(__file__).parent.glob("portfolio_*"))


def restore(release, location):
    if location.startswith("postgres"):
        with engine_for(Location.of(location)).begin() as connection:
            script = (release / "postgres.sql").read_text(encoding="utf-8")
            connection.connection.driver_connection.execute(script)
    else:
        shutil.copy(release / "database.sqlite", location)
