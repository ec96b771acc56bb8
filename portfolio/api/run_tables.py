"""What is returned and said of a register or a run, with or without a database."""

import pandas as pd

from portfolio.analysis import run_findings
from portfolio.analysis.ranking import ranking, tie_at_top
from portfolio.api.messages import warn, with_findings
from portfolio.assessment.run import Run
from portfolio.logs import log
from portfolio.names import counted
from portfolio.register.structure_types import is_fixed
from portfolio.tables.table import Table, texts


def warn_of_run(run: Run) -> None:
    """Say why platforms went unassessed, where an assumption would help."""
    unassessed = run.table[run.table["pf"].isna()]
    fixed = unassessed[is_fixed(unassessed)]
    if lacking := int((fixed["rsr"].isna() & fixed["capacity_kips"].isna()).sum()):
        log.warning(
            "No usable RSR: %s. Of those, %s could be screened. To try an RSR of your own on them, add "
            "--assume rsr=1.2 or another value.",
            counted(lacking, "platform"),
            f"{run.headline.screened:,}",
        )
    used = {name for names in set(texts(run.results["assumed"])) for name in names.split(",")}
    warn(
        f"--assume {name} changed nothing: no platform lacks it."
        for name in run.settings.assume
        if name not in used
    )


def columns_read(table: Table) -> pd.DataFrame:
    columns = pd.DataFrame(table.columns, dtype=object).rename(columns={"letter": "column"})
    return columns[["sheet", "column", "header", "field", "unit"]]


def ranking_with_findings(run: Run, whole: pd.DataFrame, rank_by: str) -> pd.DataFrame:
    """`whole` is the run's ranked table."""
    table = ranking(whole)
    table.attrs["run"] = run.number or None
    if rank_by == "risk" and (unpriced := int((table["pf"].notna() & table["consequence"].isna()).sum())):
        log.warning(
            "No consequence: %s. They follow the others, in order of Pf.",
            counted(unpriced, "assessed platform"),
        )
    return with_findings(table, [*run_findings.findings(run), tie_at_top(table), *run.notices])
