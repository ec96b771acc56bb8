"""Reading and assessing a register with no database."""

from pathlib import Path
from typing import NamedTuple, Unpack

import pandas as pd

from portfolio.analysis.ranking import ranked
from portfolio.api import common
from portfolio.api.common import DateLike, RunOptions
from portfolio.assessment.hazard_catalogue import (
    Catalogue,
    built_in,
    copies_built_in,
    criteria_key,
    curves_of,
)
from portfolio.assessment.run import make_run
from portfolio.inputs.hazard_file import read_curves
from portfolio.register import asset_register as reading_registers
from portfolio.reliability.hazard_set import HazardSet
from portfolio.report.safe_files import with_suffix
from portfolio.tables.formats.source_file import FilePath, Source
from portfolio.tables.read_options import Context, ReadOptions


class RegisterTables(NamedTuple):
    platforms: pd.DataFrame
    """The fields, in feet. A bad cell holds `unusable: ...`, so that it is never taken for a blank."""
    extras: pd.DataFrame
    problems: pd.DataFrame
    columns: pd.DataFrame
    """How each column was understood."""


def read_register(
    source: Source, *, reading: ReadOptions | None = None, strict: bool = False
) -> RegisterTables:
    """Read a register from a file or a DataFrame."""
    register = reading_registers.read_register(source, reading, strict=strict)
    platforms = register.as_given(prefix="unusable: ")
    if faulty := register.errors.get(None):
        for name in ("rsr", "capacity_kips"):
            platforms[name] = platforms[name].astype(object)
            platforms.loc[list(faulty), name] = [f"unusable: {problem.kind}" for problem in faulty.values()]
    return RegisterTables(platforms, register.extras, register.problem_table(), common.columns_read(register))


def _with_own_curves(source: Source, name: str) -> Catalogue:
    table, points = read_curves(source, name)
    common.warn_of_problems(table.problems)
    curves = curves_of(points)
    own = HazardSet(name, 1, copies_built_in(curves), curves)
    others = {
        other: v for other, v in built_in().versions.items() if criteria_key(other) != criteria_key(name)
    }
    return Catalogue(
        others | {name: 1}, lambda wanted, v: own if wanted == name else built_in().load(wanted, v)
    )


def assess(
    source: Source,
    *,
    as_of: DateLike | None = None,
    reading: ReadOptions | None = None,
    curves: Source | None = None,
    rank_by: str = "exact",
    **options: Unpack[RunOptions],
) -> pd.DataFrame:
    """Rank the platforms of a file or a DataFrame, worst first. Nothing is stored.

    `curves` is a table of your own hazard curves, in the form that `hazard import` takes.
    """
    day = common.date_of(as_of)
    catalogue = (
        built_in() if curves is None else _with_own_curves(curves, options.setdefault("criteria", "own"))
    )
    register = reading_registers.read_register(source, reading, Context(as_of=day))
    common.warn_of_problems(register.problems, " read_register gives them all.")
    run = make_run(register, day, common.settings_from(options), catalogue)
    return common.ranking_with_findings(run, ranked(run, rank_by), rank_by)


def write_template(path: FilePath, *, example: bool = False) -> Path:
    """Write an empty register, or one filled with the study's platforms."""
    from portfolio.report.editable_workbooks import template

    return common.save(with_suffix(path, ".xlsx"), template(example))
