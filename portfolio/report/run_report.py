"""A run's workbook."""

import numpy as np
import pandas as pd

from portfolio.analysis.actions import actions
from portfolio.analysis.ranking import RISK_COLUMNS
from portfolio.analysis.screening_list import worst_screened
from portfolio.assessment.run import Run
from portfolio.assessment.verdicts import SCREENING_BASIS, SCREENING_LIMITS
from portfolio.register.register_fields import FIELD_NAMES
from portfolio.report import basis_sheet
from portfolio.report.excel_charts import LOWEST_PF, ChartData, add_thresholds, pf_chart, write_charts
from portfolio.report.number_formats import GENERAL, TEXT, Heading
from portfolio.report.summary_sheet import write_summary
from portfolio.report.workbook_writer import EXCEL_EPOCH, INK, WorkbookWriter, build

_PRINTED = (
    "rank",
    "platform_id",
    "name",
    "verdict",
    "pf",
    "pf_study",
    "pf_with_deck_load",
    "return_period_yr",
    "threshold",
    "ratio_to_threshold",
    "rsr",
    "region",
    "water_depth_ft",
    "deck_height_ft",
    "flags",
)
_MORE_RESULTS = (
    "method",
    "beta",
    "collapse_wave_return_period_yr",
    "air_gap_ft",
    "deck_wave_return_period_yr",
)
_ACTIONS = (
    "rank",
    "platform_id",
    "name",
    "verdict",
    "pf",
    "threshold",
    "rsr",
    "required_rsr",
    "strength_gain",
)
_DECK_ACTIONS = ("deck_height_ft", "required_deck_ft", "deck_raise_ft", "rsr_with_required_deck")
_SCREENING = (
    "screening_rank",
    "platform_id",
    "operator",
    "area",
    "block",
    "name",
    "water_depth_ft",
    "installed",
    "manned",
    "screening_class",
    "screening_pf",
    "screening_pf_low",
    "screening_pf_high",
    "chance_above",
)
_MORE_SCREENING = ("threshold", "class_rsr", "region", "structure_type", "flags", "assumed", "source_row")
_WHO = ["platform_id", "name", "operator", "structure_type"]


def footer_of(run: Run) -> str:
    return f"Run {run.number}, as of {run.as_of}. Notional probabilities" + (
        ", on indicative hazard curves." if run.indicative else "."
    )


def _write_ranking(book: WorkbookWriter, run: Run, table: pd.DataFrame) -> None:
    printed = [*_PRINTED, *(RISK_COLUMNS[::-1] if run.has_consequences else ())]
    optional = [
        name for name in (*FIELD_NAMES, "assumed") if name not in printed and table[name].notna().any()
    ]
    frame = table[[*printed, *_MORE_RESULTS, *optional, "source_row", "reason"]]
    extras = run.register.extras.iloc[table["record"]].reset_index(drop=True)
    specs = {"reason": Heading("Reason", TEXT, 35)}  # unwrapped, so that rows stay one line high
    for index, header in enumerate(extras.columns):
        specs[f"extra {index}"] = Heading(header, GENERAL, min(max(len(header) + 4, 11), 24))
    frame = pd.concat([frame, extras.set_axis(list(specs)[1:], axis=1)], axis=1)
    book.table(
        "Ranking", frame, frozen=2, printed=len(printed), specs=specs, if_empty="No platform is standing."
    )


def _write_actions(book: WorkbookWriter, run: Run, table: pd.DataFrame) -> None:
    rows = actions(table)
    names = [
        *_ACTIONS,
        *(_DECK_ACTIONS if rows["required_deck_ft"].notna().any() else ()),
        "fall_in_expected_losses",
    ]
    if run.has_consequences:
        names.append("fall_in_expected_annual_loss")
    if (rows["equivalent_rsr"] - rows["rsr"]).abs().gt(1e-6).any():
        names.append("equivalent_rsr")
    if rows["pf_with_deck_load"].notna().any():
        names.insert(names.index("pf") + 1, "pf_with_deck_load")
    none = "No platform is above its threshold, borderline, at risk from its deck, or under the minimum RSR."
    book.table("Actions", rows[[*names, "under_minimum", "note"]], frozen=2, if_empty=none)


def _write_screening(book: WorkbookWriter, screened: pd.DataFrame) -> None:
    rows = screened.assign(rests_on=SCREENING_BASIS)[[*_SCREENING, "rests_on", *_MORE_SCREENING]]
    book.table("Screening", rows, frozen=2, printed=len(_SCREENING), caution=SCREENING_LIMITS)


def _write_not_assessed(book: WorkbookWriter, table: pd.DataFrame) -> None:
    """Those with no figure of any kind come first."""
    rows = table[table["pf"].isna()].assign(screened=table["screening_pf"].notna())
    rows = rows.sort_values("screened", kind="stable")[[*_WHO, "source_row", "reason", "screened"]]
    specs = {"screened": Heading("Screened")}
    book.table("Not assessed", rows, specs=specs, if_empty="Every standing platform was assessed.")


def _write_left_out(book: WorkbookWriter, run: Run) -> None:
    register = run.register
    removed, not_yet = register.absent_on(run.as_of)
    records = np.flatnonzero(removed | not_yet)
    if len(records):
        rows = register.values.iloc[records][[*_WHO, "installed", "removed"]]
        status = np.where(removed[records], "removed", "not yet installed")
        book.table(
            "Not standing",
            rows.assign(status=status, source_row=[register.cell(r) for r in records.tolist()]),
        )


def _write_trend(book: WorkbookWriter, data: ChartData, run: Run, trend: pd.DataFrame) -> None:
    if trend["screening_losses"].notna().any():
        sheet = book.table("Trend", trend, caution=SCREENING_LIMITS)
    else:
        sheet = book.table("Trend", trend.loc[:, :"basis_changed"])
    points = trend.dropna(subset="fleet_rate")
    if points.empty:
        return
    days = (points["as_of"] - EXCEL_EPOCH).dt.days
    rates, threshold = points["fleet_rate"].clip(lower=LOWEST_PF), run.settings.threshold
    margin = max((days.max() - days.min()) // 10, 15)
    left, right = int(days.min() - margin), int(days.max() + margin)
    axis = {"name": "As of", "num_format": "mmm yyyy", "min": left, "max": right}
    if days.max() - days.min() >= 700:  # a tick a year, on the anniversary of the first date
        left = int(days.min()) - 365
        axis |= {"min": left, "major_unit": 365.25 * max((right - left) // 3000, 1)}
    chart = pf_chart(book, "The fleet's rate over time", axis, [*rates, threshold.pf], "Mean Pf (per year)")
    # The line breaks where the basis changes: the two sides are not comparable.
    for number, (_, rows) in enumerate(points.groupby(trend["basis_changed"].cumsum())):
        colour = (INK, "#E69F00", "#009E73")[number % 3]
        name = f"new basis from {rows['as_of'].iloc[0]:%Y-%m-%d}" if number else "fleet's rate"
        marker = {"type": "circle", "size": 7, "fill": {"color": colour}, "border": {"color": colour}}
        labels = {
            "value": len(points) <= 12,
            "position": "above",
            "num_format": "0.00E+00",
            "font": {"size": 9},
        }
        series = data.series(name, days[rows.index].tolist(), rates[rows.index].tolist())
        chart.add_series(
            {**series, "line": {"color": colour, "width": 2}, "marker": marker, "data_labels": labels}
        )
    add_thresholds(chart, data, [] if threshold.by_exposure else [threshold.pf], left, right)
    sheet.insert_chart(len(trend) + 2, 0, chart, {"description": "The fleet's rate over time"})


def run_workbook(run: Run, table: pd.DataFrame, rank_by: str, trend: pd.DataFrame) -> bytes:
    """`table` is the run's, ranked."""
    register = run.register
    table = table.assign(
        source_row=[register.cell(record) for record in table["record"].tolist()],
        flags=table["flags"].str.replace(",", ", "),
    )

    def fill(book: WorkbookWriter) -> None:
        data = ChartData()
        screened = worst_screened(table)
        write_summary(book, run, table, screened, rank_by)
        _write_ranking(book, run, table)
        if len(screened):
            _write_screening(book, screened)
        write_charts(book, data, table, run.indicative)
        _write_actions(book, run, table)
        if len(trend) > 1:
            _write_trend(book, data, run, trend)
        _write_not_assessed(book, table)
        book.table("Input problems", register.problem_table(), if_empty="The file had no problems.")
        _write_left_out(book, run)
        book.facts("Basis", basis_sheet.sections(run, rank_by))
        data.write(book)

    return build(fill, f"Hurricane risk ranking, run {run.number}", footer_of(run), rows=len(register.ids))
