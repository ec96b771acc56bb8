"""history, history import and history targets."""

from typing import Any

import click

from portfolio.cli import shared_options as options
from portfolio.cli.shared_options import database, show


@click.group(invoke_without_command=True)
@click.option("--from", "first_year", type=int, metavar="YEAR", help="The first year to count.")
@click.option("--to", "last_year", type=int, metavar="YEAR", help="The last year to count.")
@click.option(
    "--exposure-from", metavar="FILE", help="Count the exposure from this whole-Gulf register's dates."
)
@click.option("--portfolio", metavar="NAME", help="Count it from this portfolio's latest snapshot instead.")
@click.option("--summary", is_flag=True, help="Print the rate as a table, not the storms.")
@options.form
@options.reading(dates=True)
def history(form: str, **told: Any) -> None:
    """Show hurricane losses and the historical rate.

    \b
    Example:
      portfolio history --from 2000 --to 2008
    """
    alone = click.get_current_context().invoked_subcommand is None
    options.refuse_unless(
        alone, "belongs to `history` alone; a subcommand's options go after it", "form", *told
    )
    options.refuse_unless(told["exposure_from"] is not None, "goes with --exposure-from", *options.READING)
    if alone:
        show(database().history(**told), form)


@history.command("import")
@click.argument("source", metavar="FILE")
@options.reading(lengths=False)
def import_(**told: Any) -> None:
    """Add or correct storms and exposure.

    Storms have the columns hurricane, year and platforms_destroyed. Exposure has first_year, last_year and
    platform_years. A file may hold either or both.

    \b
    Example:
      portfolio history import losses.csv
    """
    database().import_history(**told)


@history.command()
@options.form
def targets(form: str) -> None:
    """List the targets that --threshold takes by name.

    \b
    Example:
      portfolio history targets
    """
    show(database().targets(), form, ["name", "annual_pf", "source", "applies_to"])


COMMANDS = (history,)
