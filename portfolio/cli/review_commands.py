"""review, import, assess, rank, screen, report and template."""

from typing import TYPE_CHECKING, Any

import click

from portfolio import defaults
from portfolio.cli import shared_options as options
from portfolio.cli.shared_options import database, given, show

if TYPE_CHECKING:
    import pandas as pd

_RANKS_SHOWN = 25
_RUN_OPTIONS = ("criteria", "threshold", "exposure_targets", "alpha", "cov", "assume")

_importing = options.together(
    click.argument("source", metavar="FILE"),
    options.portfolio_name,
    click.option(
        "--as-of",
        type=click.DateTime(["%Y-%m-%d"]),
        metavar="DATE",
        help="The register's date, as YYYY-MM-DD. [default: today]",
    ),
    click.option(
        "--merge",
        is_flag=True,
        help=(
            "Lay this partial file over the latest snapshot, by id or by area, block and name. A cell with "
            "(clear) takes a value away."
        ),
    ),
    click.option("--add", is_flag=True, help="With --merge: also add the platforms that match none."),
    click.option(
        "--carry-forward",
        is_flag=True,
        help="Keep the last snapshot's values for fields that this file has no column for.",
    ),
    click.option("--strict", is_flag=True, help="Refuse the file if any cell is bad."),
    click.option("--dry-run", is_flag=True, help="Show how each column is understood, and store nothing."),
)
_assessing = options.together(
    options.criteria,
    click.option(
        "--threshold",
        metavar="PF",
        help=f"A probability, `history`, `exposure` or a target's name. [default: {defaults.THRESHOLD:g}]",
    ),
    options.pairs(
        "--exposure-target",
        "exposure_targets",
        "CATEGORY=PF",
        "With --threshold exposure: as in L2=1e-3 or gulf:L2=1e-3.",
    ),
    options.model,
    options.pairs(
        "--assume", "assume", "FIELD=VALUE", "Fill in missing or unusable values, for this run only."
    ),
)
_rank_by = click.option(
    "--rank-by",
    type=click.Choice(["exact", "study", "risk"]),
    default="exact",
    help="Order by Pf, by the study's Pf, or by Pf times consequence.",
)
_operator = click.option("--operator", metavar="NAME", help="Only this operator's platforms.")
_top = click.option("--top", type=click.IntRange(min=1), metavar="N", help="Print only the worst N.")


def _show_ranking(
    table: "pd.DataFrame", form: str, top: int | None, rank_by: str, operator: str | None = None
) -> None:
    from portfolio.cli.screening_view import screening_view
    from portfolio.cli.standard_output import View, show_views

    if form != "table":
        show(table.head(top) if top else table, form)
        return
    if rank_by == "risk":
        last = "expected_annual_loss"
    elif table["threshold"].nunique() > 1:
        last = "threshold"
    else:
        last = "return_period_yr"
    brief = ["rank", "platform_id", "rsr", "pf", "pf_study", last, "verdict", "flags"]
    screened, views = table["screening_pf"].notna(), []
    if table["pf"].notna().any() or not screened.any():
        views.append(View(table[brief][~screened], top or _RANKS_SHOWN))
    if screened.any():
        views.append(
            screening_view(database().screen(table.attrs["run"], operator=operator), top, in_full=False)
        )
    show_views(table, form, views)


def _by_platform(changes: dict[str, str]) -> dict[str, dict[str, str]]:
    gathered: dict[str, dict[str, str]] = {}
    for name, value in changes.items():
        platform, _, field = name.rpartition(":")
        if not platform:
            raise click.BadParameter(f"give ID:FIELD=VALUE, not {name}={value}.", param_hint="--set")
        gathered.setdefault(platform.strip(), {})[field] = value
    return gathered


def _import(form: str, **told: Any) -> None:
    table = database().import_register(**given(**told))
    brief = table.assign(field=table["field"].fillna("(kept as it is)"))
    show(table, form, brief if table["sheet"].nunique() > 1 else brief.drop(columns="sheet"), most=len(table))


@click.command()
@_importing
@options.output("Where to write the report. [default: under ./reports]")
@_assessing
@_rank_by
@_top
@options.form
@options.reading(dates=True)
def review(form: str, top: int | None, dry_run: bool, **told: Any) -> None:
    """Import a register, assess it, and write the report.

    \b
    Example:
      portfolio review fleet.xlsx -o ranking.xlsx
    """
    later = (*_RUN_OPTIONS, "output", "rank_by", "top")
    options.refuse_unless(
        not dry_run, "has no effect with --dry-run, which stops after reading the file", *later
    )
    if dry_run:
        _import(form, dry_run=True, **{name: value for name, value in told.items() if name not in later})
    else:
        _show_ranking(database().review(**given(**told)), form, top, told["rank_by"])


@click.command("import")
@_importing
@options.form
@options.reading(dates=True)
def import_(form: str, **told: Any) -> None:
    """Store a snapshot of a register.

    \b
    Example:
      portfolio import fleet.xlsx --as-of 2025-12-31 --map "Strength=rsr"
    """
    _import(form, **told)


@click.command()
@options.portfolio_name
@click.option(
    "--as-of",
    type=click.DateTime(["%Y-%m-%d"]),
    metavar="DATE",
    help=(
        "Assess the fleet on this date, from the latest snapshot on or before it. [default: the latest "
        "snapshot's date]"
    ),
)
@_assessing
@options.pairs("--set", "changes", "ID:FIELD=VALUE", "A what-if: overrule one input, for this run only.")
@click.option("--what-if", metavar="FILE", help="A what-if: overrule the inputs that this file gives.")
@options.form
@options.reading(dates=True)
def assess(form: str, changes: dict[str, str], **told: Any) -> None:
    """Make a numbered run from a snapshot.

    \b
    Examples:
      portfolio assess --assume rsr=1.2
      portfolio assess --set P-02:deck_height_ft=56.2
    """
    options.refuse_unless(told["what_if"] is not None, "goes with --what-if", *options.READING)
    told["changes"] = _by_platform(changes)
    brief = ["run", "as_of", "standing", "assessed", "above", "borderline", "fleet_rate", "expected_losses"]
    show(database().assess(**given(**told)), form, brief)


@click.command()
@options.of_a_run
@_top
@_rank_by
@_operator
@options.form
def rank(form: str, top: int | None, **told: Any) -> None:
    """Print a run, worst first.

    \b
    Example:
      portfolio rank --top 10
    """
    _show_ranking(database().rank(**told), form, top, told["rank_by"], told["operator"])


@click.command()
@options.of_a_run
@_top
@_operator
@options.form
def screen(form: str, top: int | None, **told: Any) -> None:
    """List the platforms that most need a pushover.

    These are the Gulf platforms that lack only an RSR. Their figures rest on age, depth and region alone.

    \b
    Example:
      portfolio screen --top 20
    """
    from portfolio.cli.screening_view import screening_view
    from portfolio.cli.standard_output import show_views

    table = database().screen(**told)
    show_views(table.head(top) if top else table, form, [screening_view(table, top, in_full=True)])


@click.command()
@options.of_a_run
@options.output("Where to write it. [default: under ./reports]")
@_rank_by
@_operator
@click.option("--by-operator", metavar="FOLDER", help="Write a workbook for each operator in this folder.")
def report(**told: Any) -> None:
    """Write a run's workbook.

    \b
    Examples:
      portfolio report --run 1 -o ranking.xlsx
      portfolio report --by-operator letters
    """
    database().report(**told)


@click.command()
@options.output("Where to write it. [default: register.xlsx, or options.xlsx]")
@click.option("--example", is_flag=True, help="Fill it with the study's 19 platforms.")
@click.option(
    "--options", "repairs", is_flag=True, help="Write repair options for a run's Actions instead, for `plan`."
)
@options.of_a_run
def template(output: str | None, example: bool, repairs: bool, **told: Any) -> None:
    """Write an empty register, an example, or repair options.

    \b
    Examples:
      portfolio template --example -o fleet.xlsx
      portfolio template --options -o options.xlsx
    """
    options.refuse_unless(repairs, "goes with --options", "run", "portfolio")
    options.refuse_unless(not repairs, "cannot go with --options", "example")
    if repairs:
        database().write_options(output or "options.xlsx", **told)
    else:
        database().write_template(output or "register.xlsx", example=example)


COMMANDS = (review, import_, assess, rank, screen, report, template)
