"""The database, with a method for each command that uses one."""

from portfolio.api.decisions import DecisionMethods
from portfolio.api.fleet import FleetMethods
from portfolio.api.hazards import HazardMethods
from portfolio.api.history import HistoryMethods
from portfolio.api.over_time import OverTimeMethods
from portfolio.api.sites import SiteMethods
from portfolio.api.storms import StormMethods


class Database(
    FleetMethods, OverTimeMethods, HistoryMethods, HazardMethods, DecisionMethods, SiteMethods, StormMethods
):
    """An SQLite file or a PostgreSQL database, created and seeded on first use.

    Each method stores all of its work or none. No connection is held between calls, so none needs closing.
    """
