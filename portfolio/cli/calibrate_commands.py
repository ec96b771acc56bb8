"""calibrate basin, brace, target and network."""

from typing import Any

import click

import portfolio
from portfolio import defaults
from portfolio.cli import shared_options as options
from portfolio.cli.shared_options import database, given, show

_evidence = options.pairs("--evidence", "evidence", "NODE=STATE", "Something that is known to have happened.")


def _number(flag: str, metavar: str, help: str, name: str = "", **more: Any) -> options.Decorator:
    return click.option(*filter(None, (flag, name)), type=float, metavar=metavar, help=help, **more)


@click.group()
def calibrate() -> None:
    """Work out safety factors and target reliabilities."""


@calibrate.command()
@click.option("--target", metavar="PF", help="A probability or a target's name. [default: 3e-5 and 5e-4]")
@_number("--rsr", "RSR", "Give the Pf of this mean RSR instead.")
@click.option(
    "--basin",
    "basins",
    multiple=True,
    metavar="NAME",
    help="Only this basin; or the name of your own. Repeatable.",
)
@_number("--em", "X", "Your basin's mean 20-year load, over its 100-year load.")
@_number("--v", "X", "That load's coefficient of variation.")
@_number("--a", "X", "Your basin's A in the exponential model.")
@_number("--e0", "X", "Your basin's E0 in the exponential model.")
@options.plot
@options.form
def basin(form: str, target: str | None, **told: Any) -> None:
    """Give the RSR and load factor that each basin needs.

    \b
    Example:
      portfolio calibrate basin --target 3e-5 --plot basins.png
    """
    table = portfolio.calibrate_basin(target=None if target is None else database().target(target), **told)
    show(table, form, [*table.columns[:5], "flags"])


@calibrate.command()
@click.argument("members", metavar="[FILE]", required=False)
@_number("--beta", "B", "The target reliability index.")
@_number("--pf", "P", "The target probability of failure.")
@_number("--r1", "R", "The usage factor in compression.")
@_number("--r2", "R", "The usage factor in bending.")
@click.option(
    "--samples",
    type=int,
    metavar="N",
    help=f"Monte Carlo samples for each member. [default: {defaults.SAMPLES}]",
)
@click.option("--seed", type=int, metavar="N", help=f"Their seed. [default: {defaults.SEED}]")
@options.form
@options.reading(lengths=False)
def brace(form: str, members: str | None, reading: "portfolio.ReadOptions", **told: Any) -> None:
    """Give brace safety factors, or members' reliability.

    With no FILE, from the published fits. FILE is a sheet of your own members.

    \b
    Examples:
      portfolio calibrate brace --beta 5.2
      portfolio calibrate brace members.xlsx --beta 3.5
    """
    options.refuse_unless(
        members is not None, "goes with a sheet of members", "samples", "seed", *options.READING
    )
    if members is None:
        show(
            portfolio.calibrate_brace(**given(**told)),
            form,
            ["action", "usage_factor", "safety_factor", "beta", "pf"],
        )
    else:
        brief = [
            "member",
            "beta_fosm",
            "beta_form",
            "pf_mc",
            "pf_mc_standard_error",
            "beta_sized",
            "r1_for_target",
            "r2_for_target",
        ]
        show(portfolio.calibrate_members(members, reading=reading, **given(**told)), form, brief)


@calibrate.command()
@_number("--safety-cost", "B", "b: what it costs to divide Pf by e.", required=True)
@_number("--failure-cost", "C", "C: the expected cost of a failure.")
@click.option("--network", metavar="FILE", help="Take C from this Bayesian network.")
@_evidence
@_number("--fixed-cost", "A", "a: the building cost that does not depend on safety. [default: 0]")
@_number("--life", "YEARS", f"L: the service life. [default: {defaults.LIFE_YR:g}]", "life_yr")
@_number("--discount-rate", "R", f"r, a fraction. [default: {defaults.DISCOUNT_RATE:g}]")
@_number("--people", "N", "N: the people exposed.")
@_number("--gdp", "G", "g: the gross domestic product a person a year.")
@_number("--work", "W", "w: the share of life spent working.")
@_number("--fatality", "K", "k: the chance that each of them dies in a failure. [default: 1]")
@_number("--labour-share", "X", f"lambda: labour's share of output. [default: {defaults.LABOUR_SHARE:g}]")
@_number("--demographic", "X", f"Cx: the demographic constant. [default: {defaults.DEMOGRAPHIC_CONSTANT:g}]")
@click.option("--save", metavar="NAME", help="Save the governing target, for --threshold NAME.")
@options.plot
@options.form
def target(form: str, save: str | None, **told: Any) -> None:
    """Derive a target Pf from cost and life safety.

    Give all money in one unit.

    \b
    Example:
      portfolio calibrate target --safety-cost 2.2e6 --failure-cost 29e6 \\
        --people 50 --gdp 14149 --work 0.1 --save manned
    """
    inputs = given(**told)
    table = portfolio.calibrate_target(**inputs)
    if save is not None:
        governing = table[table["governs"]].iloc[0]
        listed = ", ".join(f"{name} {value}" for name, value in inputs.items() if name != "plot")
        database().save_target(save, governing["pf"], basis=f"{governing['criterion']}, with {listed}")
    show(table, form)


@calibrate.command()
@click.argument("source", metavar="FILE")
@_evidence
@options.form
def network(form: str, **told: Any) -> None:
    """Give the expected cost of a failure from a Bayesian network.

    FILE is TOML, or the name of an illustrative example: fpso-mooring or fixed-platform.

    \b
    Example:
      portfolio calibrate network fpso-mooring --evidence "vessel=lost"
    """
    table = portfolio.calibrate_network(**told)
    brief = table.assign(node=table["node"].fillna("total"), state=table["state"].fillna(table["kind"]))
    show(table, form, brief[["node", "state", "probability", "expected_cost"]], most=len(table))


COMMANDS = (calibrate,)
