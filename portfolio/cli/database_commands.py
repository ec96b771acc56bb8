"""db status, db upgrade and db copy."""

import click

from portfolio.cli import shared_options as options
from portfolio.cli.shared_options import database, show


@click.group()
def db() -> None:
    """Check, upgrade or copy the database."""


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


# Click would quote an extra argument in its error, and that may be a URL with a password.
@db.command(context_settings={"allow_extra_args": True})
@click.argument("target")
@options.form
def copy(target: str, form: str) -> None:
    """Copy the whole record to an empty database.

    TARGET is an SQLite file or a postgresql:// URL. All of the record arrives or none, with the same snapshot
    and run numbers. The original is not changed.

    \b
    Example:
      portfolio --db fleet.db db copy postgresql://me@server/fleet
    """
    if click.get_current_context().args:
        raise click.UsageError(
            "Give one TARGET. The source goes first: portfolio --db SOURCE db copy TARGET."
        )
    table = database().copy(target)
    show(table, form, table.astype(object).melt(var_name="item"))


COMMANDS = (db,)
