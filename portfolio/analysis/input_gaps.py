"""Why some platforms were neither assessed nor screened, and what would mend that."""

import re
from collections import Counter

import pandas as pd

from portfolio.assessment.run import Run
from portfolio.calibration.basins import OTHER_BASINS
from portfolio.register.structure_types import is_fixed

_MOST_SHOWN = 4
_ADDRESS = re.compile(r"(?:'(?:[^']|'')+'|\S+)!(?:[A-Z]+\d+|\d+:\d+): ")
_NOT_FIXED = "Not a fixed steel platform, and so beyond these methods."
_NO_SITE = (
    "No region, and no position in the Gulf. Add a Region column or Latitude and Longitude, or give "
    "--assume region=NAME."
)
_NO_DEPTH = "No usable water depth. Add a Water depth column, or mend its cells."
_NO_STRENGTH = (
    "No usable RSR and no install date. Add an RSR to assess it, or an Installed date to screen it."
)
_NO_RSR = "No usable RSR. Add an RSR column, or mend its cells: only a Gulf platform can be screened without."


def _gaps_of(row: pd.Series) -> list[str]:
    """The platform's own reason stands in where no common gap explains it."""
    if not row.fixed:
        return [_NOT_FIXED]
    by_basin, gaps = row.region in OTHER_BASINS, []
    if pd.isna(row.region) and "position" in row.reason:
        gaps.append(_NO_SITE)
    if pd.isna(row.water_depth_ft) and not by_basin:
        gaps.append(_NO_DEPTH)
    if pd.isna(row.rsr) and (pd.isna(row.capacity_kips) or pd.isna(row.c1)):
        if by_basin:
            gaps.append(_NO_RSR)
        elif pd.isna(row.installed):
            gaps.append(_NO_STRENGTH)
    return gaps or [_ADDRESS.sub("", row.reason)]


def commonest_gaps(run: Run) -> list[str]:
    """A heading and a line for each gap; nothing if every platform has a figure."""
    table = run.table
    rows = table[table["pf"].isna() & table["screening_pf"].isna()]
    if rows.empty or not run.settings.screens:
        return []
    counts = Counter(gap for row in rows.assign(fixed=is_fixed(rows)).itertuples() for gap in _gaps_of(row))
    lines = [f"  {count:,}: {gap}" for gap, count in counts.most_common(_MOST_SHOWN)]
    return [f"Neither assessed nor screened: {len(rows):,}. The commonest reasons, and what to add:", *lines]
