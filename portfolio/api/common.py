"""What the API's functions share: dates, settings, warnings and plots."""

import datetime as dt
import logging
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import Any, TypeAlias, TypedDict

import pandas as pd

from portfolio import defaults
from portfolio.analysis import run_findings
from portfolio.analysis.ranking import ranking, tie_at_top
from portfolio.assessment.loss_history import History, study_history
from portfolio.assessment.run import Run
from portfolio.assessment.run_settings import Settings, read_assumptions
from portfolio.assessment.thresholds import published_targets, resolve_threshold
from portfolio.errors import PortfolioError
from portfolio.names import counted, key, quoted
from portfolio.register.register_fields import is_floating
from portfolio.report import safe_files
from portfolio.tables.formats.source_file import FilePath
from portfolio.tables.table import NOTE, Problem, Table, texts
from portfolio.tables.values.cells import clean

log = logging.getLogger("portfolio")

DateLike: TypeAlias = dt.date | str
_PROBLEMS_SHOWN = 3
_PROBLEMS_IN_FULL = 12


class RunOptions(TypedDict, total=False):
    criteria: str
    """The name of a hazard set."""
    threshold: float | str | None
    """A probability, `history`, `exposure`, or a target's name."""
    exposure_targets: Mapping[str, float | str]
    """With `threshold="exposure"`: targets by category, such as `{"L2": 1e-3}`."""
    alpha: float
    cov: float
    assume: Mapping[str, Any]
    """Values by field, for the platforms that have none that is usable."""


def settings_from(
    options: RunOptions,
    history: Callable[[], History] = study_history,
    targets: Callable[[], pd.DataFrame] = published_targets,
) -> Settings:
    if unknown := set(options) - set(RunOptions.__annotations__):
        raise TypeError(f"unexpected keyword argument {min(unknown)!r}")
    return Settings(
        criteria=options.get("criteria", defaults.CRITERIA),
        threshold=resolve_threshold(
            options.get("threshold"), options.get("exposure_targets"), history, targets
        ),
        alpha=float(options.get("alpha", defaults.ALPHA)),
        cov=float(options.get("cov", defaults.COV)),
        assume=read_assumptions(options.get("assume", {})),
    )


def date_of(given: DateLike | None) -> dt.date:
    """Today, unless given."""
    try:
        day = dt.date.fromisoformat(given) if isinstance(given, str) else given or dt.date.today()
    except ValueError:
        raise PortfolioError(f"{quoted(given)} is not a date. Write it as YYYY-MM-DD.") from None
    if not 1900 <= day.year <= 2200:
        raise PortfolioError(f"The date {day} is not plausible.")
    return dt.date(day.year, day.month, day.day)


def checked_name(name: str, what: str) -> str:
    if not key(name) or len(name) > 100 or clean(name) != name or "\n" in name:
        raise PortfolioError(
            f"The name of {what} needs a letter or digit, at most 100 characters, and no outer spaces or "
            "control characters."
        )
    return name


def with_findings(table: pd.DataFrame, findings: Iterable[str]) -> pd.DataFrame:
    """Attach the sentences that go with a table. The commands print them after it."""
    table.attrs["findings"] = [finding for finding in findings if finding]
    return table


def warn(messages: Iterable[object]) -> None:
    for message in messages:
        log.warning("%s", message)


def warn_of_problems(problems: list[Problem], rest: str = "") -> None:
    """A few problems in full; many, grouped by kind with some examples."""
    kinds = defaultdict(list)
    for problem in problems:
        kinds[problem.kind, problem.field].append(problem)
    for (kind, field), found in kinds.items():
        shown = (
            len(found)
            if len(problems) <= _PROBLEMS_IN_FULL or len(found) <= _PROBLEMS_SHOWN + 1
            else _PROBLEMS_SHOWN
        )
        level = logging.INFO if found[0].severity == NOTE else logging.WARNING
        for problem in found[:shown]:
            log.log(level, "%s", problem)
        if len(found) > shown:
            log.log(
                level,
                "... and %s more of this kind (%s).%s",
                f"{len(found) - shown:,}",
                f"{field}: {kind}" if field else kind,
                rest,
            )


def warn_of_run(run: Run) -> None:
    """Say why platforms went unassessed, where an assumption would help."""
    unassessed = run.table[run.table["pf"].isna()]
    fixed = unassessed.loc[[not is_floating(kind) for kind in texts(unassessed["structure_type"])]]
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


def plot_path(path: FilePath | None) -> Path | None:
    return None if path is None else safe_files.with_suffix(path, ".png", ".svg", ".pdf")


def workbook_path(path: FilePath | None) -> Path | None:
    return None if path is None else safe_files.with_suffix(path, ".xlsx")


def save(path: Path, content: bytes) -> Path:
    safe_files.write(path, content)
    log.info("Wrote %s", path)
    return path


def save_plot(path: Path, canvas: Any, notices: Iterable[str] = ()) -> None:
    from portfolio.report.figure import rendered

    save(path, rendered(canvas, path.suffix, list(notices)))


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
