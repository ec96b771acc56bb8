"""The run that a question is put to."""

from sqlalchemy import Connection

from portfolio.assessment.run import Run
from portfolio.store import run_store


def chosen_run(connection: Connection, number: int | None, portfolio: str | None) -> Run:
    """A run by its number, or the portfolio's latest. Whatever shows it must also show its `notices`."""
    return run_store.load(connection, number, portfolio)
