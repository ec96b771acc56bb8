"""hazard list, show, export and import."""

from typing import Any

import click

from portfolio import defaults
from portfolio.cli import shared_options as options
from portfolio.cli.shared_options import database

_version = click.option("--version", type=int, metavar="N", help="An earlier version. [default: the latest]")


@click.group()
def hazard() -> None:
    """List, show, export and import hazard curves."""


@hazard.command("list")
@options.form
def list_(form: str) -> None:
    """List every version of every hazard set.

    \b
    Example:
      portfolio hazard list
    """
    options.show(
        database().hazard_sets(), form, ["name", "version", "indicative", "points", "file_name", "created_at"]
    )


@hazard.command()
@click.argument("name", default=defaults.CRITERIA)
@click.option("--region", metavar="NAME", help="Only this region.")
@click.option(
    "--depth", "depth_ft", type=float, metavar="FT", help="The curve that a site at this depth gets."
)
@_version
@options.plot
@options.form
def show(form: str, **told: Any) -> None:
    """Print a hazard set's curves.

    \b
    Example:
      portfolio hazard show 2INT-MET --region Central --plot curves.png
    """
    options.show(database().hazard_curves(**told), form)


@hazard.command()
@click.argument("name")
@options.output("Where to write it. [default: NAME.xlsx]")
@_version
def export(name: str, output: str | None, version: int | None) -> None:
    """Write a hazard set as a workbook to edit.

    \b
    Example:
      portfolio hazard export 2INT-MET -o curves.xlsx
    """
    stem = "".join(letter if letter.isalnum() else "-" for letter in name)
    database().export_hazard(name, output or f"{stem}.xlsx", version=version)


@hazard.command("import")
@click.argument("source", metavar="FILE")
@click.option(
    "--name",
    required=True,
    metavar="NAME",
    help="What --criteria will call it. An old name gets a new version.",
)
@click.option(
    "--base", metavar="NAME", help="Take the regions and platforms that the file lacks from this set."
)
@options.reading()
def import_(**told: Any) -> None:
    """Store your own curves.

    The file has a row for each return period of each curve: return_period_yr and hmax_ft, and optionally
    region or platform_id, water_depth_ft, crest_ft and current_kn. Metres are converted.

    \b
    Example:
      portfolio hazard import curves.xlsx --name Licensed
    """
    database().import_hazard(**told)


COMMANDS = (hazard,)
