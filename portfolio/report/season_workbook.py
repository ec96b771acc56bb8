"""The workbook of a season's losses."""

import pandas as pd

from portfolio.analysis import run_findings, season_findings, season_tables
from portfolio.analysis.season import BAD_PERIOD_YR, Season
from portfolio.assessment.verdicts import SCREENING_LIMITS
from portfolio.reliability.season_estimates import mean_of
from portfolio.report.basis_sheet import Statements, about_run
from portfolio.report.figure import rendered
from portfolio.report.headings import column
from portfolio.report.number_formats import TEXT, Heading
from portfolio.report.run_report import footer_of
from portfolio.report.season_plot import season_plot
from portfolio.report.storm_sheets import (
    WHO,
    insert_picture,
    keep_margins_legible,
    titled_sheet,
    write_list,
    write_paragraphs,
)
from portfolio.report.workbook_writer import WorkbookWriter, build

_TITLE = "What a bad season would do to the fleet"
_CURVE_PERIODS_YR = (2, 3, 5, 10, 15, 20, 25, 30, 40, 50, 75, 100, 150, 200, 250, 500)
_MODEL = (
    "Storms are straight lines, heading from 60° west of north to 30° east of it. For each W km of front, "
    "1/ξ of them a year peak above a return period of ξ years. At x km from its line, a storm's return "
    "period is ξ·exp(−π·x²/W²). A platform is lost if the year's worst load passes its capacity, which is "
    "drawn anew for each platform and year. So each keeps its own Pf, or its screening figure."
)
_READING = (
    "The loss of the 1-in-T-year season is exceeded in no more than one season in T. Platforms and money are "
    "each ranked on their own, so the two figures need not come from one season. Bad seasons are those that "
    f"lose at least as many platforms as the 1-in-{BAD_PERIOD_YR}, and at least one."
)


def _write_summary(book: WorkbookWriter, season: Season, operator: str | None) -> None:
    first, *rest = season_findings.findings(season, operator)
    sheet = titled_sheet(book, "Summary", _TITLE, first)
    table = season_tables.by_period(season)
    table = table[["return_period_yr", *(name for name in table.columns if "lost" in name)]]
    spans = [(0, 0), (1, 1), (2, 2), (3, 3), (4, 5), (6, 7), (8, 9)]
    cells = list(zip(table.columns, spans, strict=False))
    sheet.set_row(3, 32)
    for name, (left, right) in cells:
        book.span(sheet, 3, left, right, column(name).header, book.heading_style("right"))
    for row, values in enumerate(table.to_dict("records"), 4):
        for name, (left, right) in cells:
            style = book.cell_style(column(name), bold=name.endswith("lost"))
            book.span(sheet, row, left, right, values[name], style)
    write_paragraphs(book, sheet, len(table) + 5, rest)


def _curve(season: Season) -> pd.DataFrame:
    table, apart = season_tables.by_period(season, _CURVE_PERIODS_YR), season.if_independent
    table.insert(4, "if_independent", [each.value for each in apart.platforms_lost(_CURVE_PERIODS_YR)])
    if season.has_money:
        figures = [each.value for each in apart.money_lost(_CURVE_PERIODS_YR)]
        table.insert(len(table.columns) - 1, "money_if_independent", figures)
    return table


def _write_platforms(book: WorkbookWriter, season: Season, caution: str) -> None:
    rows = season_tables.bad_season_platforms(season)
    rows = rows.assign(
        flags=rows["flags"].str.replace(",", ", "),
        position=rows["placed"].map({True: "its own", False: "middle of its zone"}),
    )
    printed = [*WHO, "lost_in_bad_seasons", "pf", "screening_pf"]
    if season.has_money:
        printed.append("consequence")
    printed.append("flags")
    if season.outcomes.bad_seasons:
        caution = f"{caution} Shares are good to {season_findings.margin_in_points(season)}."
    rows = rows[[*printed, "position", "latitude", "longitude"]]
    write_list(book, "Platforms", rows, caution, printed, {"position": Heading("Position", TEXT, 20)})


def _basis(season: Season, operator: str | None) -> Statements:
    simulated = season_findings.with_range(mean_of(season.outcomes.lost).rounded())
    return [
        ("Operator", operator or "all"),
        ("Model", _MODEL),
        ("Storms' width W (km)", season.width_km),
        ("Seasons simulated", season.seasons),
        ("Seed", str(season.seed)),
        ("Check", f"The simulated mean is {simulated}. The exact one is {season.mean_losses:.3g}."),
        ("Reading the figures", _READING),
        ("Limits", season_findings.MODEL_LIMITS),
    ]


def season_workbook(season: Season, operator: str | None) -> bytes:
    run, left_out = season.who.run, season.who.left_out
    stamp = season_findings.which_run(run, operator)
    limits = SCREENING_LIMITS if season.members["screened"].any() else ""
    caution = f"{stamp} {limits}".strip()
    beside = [*season_findings.doubts(season), run_findings.assumption(run), *run.notices]
    picture = rendered(season_plot(season, operator))

    def fill(book: WorkbookWriter) -> None:
        _write_summary(book, season, operator)
        sheet = titled_sheet(book, "Plot", _TITLE, f"{stamp} {season_findings.who_counts(season.who)}")
        sheet.set_row(2, 370)
        insert_picture(sheet, 2, picture, "Losses against return period")
        write_paragraphs(book, sheet, 3, beside)
        write_list(book, "Curve", _curve(season), caution)
        none = "No simulated season lost a platform."
        write_list(book, "Operators", season_tables.bad_season_operators(season), caution, if_empty=none)
        _write_platforms(book, season, caution)
        rows = left_out[[*WHO, "left_out_as", "reason"]]
        write_list(book, "Left out", rows, stamp, specs={"reason": Heading("Why not assessed", TEXT, 64)})
        sections = {"The seasons": _basis(season, operator), "The run": about_run(run)}
        keep_margins_legible(book.facts("Basis", sections))

    return build(fill, f"{_TITLE}, run {run.number}", footer_of(run), len(run.results))
