"""storm import, list, exposure and inspect."""

from typing import Any

import click

from portfolio import defaults
from portfolio.cli import shared_options as options
from portfolio.cli.season_commands import season
from portfolio.cli.shared_options import database, given, show


@click.group()
def storm() -> None:
    """Set hurricane tracks against the fleet."""


@storm.command("import")
@click.argument("path", metavar="FILE")
@click.option("--replace", is_flag=True, help="Let a shorter track replace a longer one.")
def import_(path: str, replace: bool) -> None:
    """Store tracks from HURDAT2 or an ATCF best track.

    The National Hurricane Center publishes HURDAT2 at https://www.nhc.noaa.gov/data/#hurdat and this
    season's best tracks at https://ftp.nhc.noaa.gov/atcf/btk/.

    \b
    Example:
      portfolio storm import bal122005.dat
    """
    database().import_storms(path, replace=replace)


@storm.command("list")
@click.option("--year", type=int, metavar="YEAR", help="Only this season.")
@click.option("--name", metavar="TEXT", help="Only storms whose name or id holds this.")
@options.portfolio_name
@options.form
def list_(form: str, **told: Any) -> None:
    """List storms, their losses and the platforms exposed.

    \b
    Example:
      portfolio storm list --year 2005
    """
    table = database().storms(**told)
    brief = [
        "storm_id",
        "name",
        "year",
        "peak_wind_kn",
        "platforms_destroyed",
        "exposed_34_kn",
        "exposed_50_kn",
        "exposed_64_kn",
    ]
    show(table, form, table[brief].sort_values("year", ascending=False, kind="stable"))


@storm.command()
@click.argument("storm", nargs=-1, required=True)
@options.of_a_run
@options.output("Also write it as a workbook, with a map.")
@options.form
def exposure(form: str, storm: tuple[str, ...], **told: Any) -> None:
    """List the platforms that a storm reached.

    STORM is an id such as AL122005, a name, or a name and a year.

    \b
    Example:
      portfolio storm exposure "Katrina 2005" -o katrina.xlsx
    """
    from portfolio.cli.storm_views import MOST_SHOWN, SPECS, exposure_view

    table = database().storm_exposure(" ".join(storm), **told)
    show(table, form, exposure_view(table), MOST_SHOWN, SPECS)


@storm.command()
@click.argument("storm", nargs=-1, required=True)
@click.option(
    "--waves", required=True, metavar="FILE", help="Your hindcast: platform_id and hmax_ft, or metres."
)
@click.option(
    "--load-cov",
    type=float,
    metavar="C",
    help=f"The scatter of the hindcast's load. [default: {defaults.HINDCAST_COV:g}]",
)
@options.of_a_run
@options.output("Also write it as a workbook.")
@options.form
@options.reading()
def inspect(form: str, storm: tuple[str, ...], **told: Any) -> None:
    """Order the inspections from a hindcast's waves.

    \b
    Example:
      portfolio storm inspect "Katrina 2005" --waves hindcast.xlsx
    """
    from portfolio.cli.standard_output import show_views
    from portfolio.cli.storm_views import inspection_views

    table = database().storm_inspection(" ".join(storm), **given(**told))
    show_views(table, form, inspection_views(table))


COMMANDS = (storm, season)
