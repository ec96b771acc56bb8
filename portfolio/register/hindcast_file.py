"""A hindcast: the largest wave of one storm at each platform."""

from dataclasses import replace

import pandas as pd

from portfolio.errors import refusal
from portfolio.names import quoted
from portfolio.register.fields import IDENTIFYING_FIELDS, IDENTITY
from portfolio.register.formats import Source
from portfolio.register.hazard_file import HMAX
from portfolio.register.identity import identify
from portfolio.register.options import ReadOptions
from portfolio.register.reader import read_table
from portfolio.register.schema import Schema
from portfolio.register.table import ERROR, Table

HINDCAST = Schema(
    "a hindcast", (*IDENTIFYING_FIELDS, replace(HMAX, high=150)), (IDENTITY, ("hmax_ft",)), IDENTITY
)


def read_hindcast(source: Source, options: ReadOptions | None = None) -> tuple[Table, pd.DataFrame]:
    """The file as read, and `platform_id`, `hmax_ft` and the `fault` of a wave that cannot be used."""
    table = read_table(source, HINDCAST, options)
    ids, problems = identify(table)
    table.problems.extend(problems)
    faults = {
        p.record: str(p) for p in table.problems if p.severity == ERROR and p.field in (None, "hmax_ft")
    }
    waves = pd.DataFrame(
        {"platform_id": pd.Series(ids, dtype=object), "fault": [faults.get(r) for r in range(len(ids))]}
    )
    waves["hmax_ft"] = table.values["hmax_ft"].where(waves["fault"].isna())
    waves = waves.drop_duplicates(["platform_id", "hmax_ft"])
    twice = waves.index[waves["platform_id"].duplicated()]
    if len(twice):
        raise refusal(
            table.file_name,
            (f"{table.cell(r, 'hmax_ft')}: a second, different wave for {quoted(ids[r])}." for r in twice),
        )
    return table, waves
