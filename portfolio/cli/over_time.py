"""runs, trend and diff."""

from typing import Any

import click

from portfolio.cli import options
from portfolio.cli.options import database, given, show


@click.command()
@options.portfolio_name
@options.form
def runs(form: str, **told: Any) -> None:
    """List the runs, newest last.

    \b
    Example:
      portfolio runs --format csv
    """
    table = database().runs(**given(**told))
    show(
        table,
        form,
        ["run", "as_of", "file_name", "basis", "assessed", "above", "fleet_rate"],
        most=len(table),
    )


@click.command()
@options.portfolio_name
@click.option("--platform", metavar="ID", help="Follow one platform.")
@click.option("--like", type=int, metavar="N", help="Follow the curves, settings and assumptions of run N.")
@options.form
def trend(form: str, **told: Any) -> None:
    """Show the fleet on each as-of date, like for like.

    \b
    Example:
      portfolio trend --platform P-01
    """
    table = database().trend(**given(**told))
    brief = (
        ["name", "rsr", "pf", "verdict"]
        if told["platform"]
        else ["assessed", "above", "fleet_rate", "expected_losses"]
    )
    marked = ["basis_changed"] * bool(table["basis_changed"].any())
    show(table, form, ["as_of", "run", "standing", *brief, *marked], most=len(table))


@click.command()
@click.argument("a", type=int, metavar="RUN")
@click.argument("b", type=int, metavar="RUN")
@options.portfolio_name
@click.option(
    "--summary", is_flag=True, help="Print the split of the change in expected losses, not the platforms."
)
@options.output("Also write it as a workbook.")
@options.form
def diff(form: str, **told: Any) -> None:
    """Show what changed between two runs, and why.

    \b
    Example:
      portfolio diff 1 2 -o changes.xlsx
    """
    brief = ["platform_id", "change", "pf_a", "pf_b", "verdict_a", "verdict_b", "inputs"]
    show(database().diff(**told), form, None if told["summary"] else brief)


COMMANDS = (runs, trend, diff)
