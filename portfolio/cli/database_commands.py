"""db status and db upgrade."""

import click

from portfolio.cli import shared_options as options
from portfolio.cli.shared_options import database, show


@click.group()
def db() -> None:
    """Check or upgrade the database's schema."""


@db.command()
@options.form
def status(form: str) -> None:
    """Show the schema's version, and what is stored.

    \b
    Example:
      portfolio --db fleet.db db status
    """
    table = database().status()
    show(table, form, table.astype(object).melt(var_name="item"))


@db.command()
def upgrade() -> None:
    """Bring the schema up to date.

    An SQLite file is backed up first. Back up PostgreSQL yourself, with pg_dump.

    \b
    Example:
      portfolio db upgrade
    """
    database().upgrade()


COMMANDS = (db,)
