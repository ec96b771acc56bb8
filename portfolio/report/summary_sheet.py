"""The report's first page."""

from collections.abc import Iterable, Sequence
from typing import Any

import pandas as pd

from portfolio.analysis.input_gaps import commonest_gaps
from portfolio.analysis.ranking import RANK_BY, tie_at_top
from portfolio.analysis.run_findings import accounting, deck_doubts, headline, screening_totals
from portfolio.analysis.screening_list import self_check
from portfolio.assessment.results import has_flag
from portfolio.assessment.run import Run
from portfolio.assessment.verdicts import ABOVE, BORDERLINE, FLAGS, NOTIONAL, SCREENING_LIMITS
from portfolio.names import in_e
from portfolio.register.platform_ids import whereabouts
from portfolio.report.headings import column
from portfolio.report.number_formats import LOSSES, PF, TEXT, TWO, WHOLE, YEAR, Heading
from portfolio.report.workbook_writer import INK, PALE, RULE, WorkbookWriter

_WIDTHS = (6, 15, 17, 11, 11, 11, 11, 13, 27)
_WORST, _WORST_SCREENED, _GROUPS = 10, 20, 8
_LINE: dict[str, Any] = {"bottom": 1, "bottom_color": RULE}
_SMALL: dict[str, Any] = {"font_size": 10}


def _fleet_figures(run: Run) -> list[tuple[str, Any, str]]:
    table, head, threshold = run.table, run.headline, run.settings.threshold
    assessed = table[table["pf"].notna()]
    limit = assessed["threshold"].mean() if threshold.by_exposure else threshold.pf
    figures = [
        ("Fleet's rate: the mean Pf (per year)", head.fleet_rate, PF),
        (f"{'Mean of their thresholds' if threshold.by_exposure else 'Threshold'} (per year)", limit, PF),
        ("Rate over threshold (a rough comparison)", head.fleet_rate / limit, TWO),
        ("Expected losses (platforms a year)", head.expected_losses, LOSSES),
        ("Chance of a loss in a year: at least", assessed["pf"].max(), "0.00%"),
        ("Chance of a loss in a year: at most", min(head.expected_losses, 1.0), "0.00%"),
    ]
    if run.has_consequences:
        loss = table["expected_annual_loss"]
        figures.append((f"Expected annual loss, of {loss.count():,} with a consequence", loss.sum(), WHOLE))
    return figures


def _largest(totals: pd.DataFrame, by: list[str]) -> pd.DataFrame:
    """Largest first, with the smallest groups taken together."""
    totals = totals.sort_values(by, ascending=False, kind="stable")
    if len(totals) <= _GROUPS:
        return totals
    rest = totals.iloc[_GROUPS - 1 :]
    return pd.concat([totals.iloc[: _GROUPS - 1], rest.sum().to_frame(f"{len(rest):,} others").T])


def breakdown(table: pd.DataFrame, field: str) -> pd.DataFrame:
    """Totals by a field, largest expected losses first."""
    totals = pd.DataFrame(
        {
            "standing": 1,
            "assessed": table["pf"].notna(),
            "above": table["verdict"] == ABOVE,
            "borderline": table["verdict"] == BORDERLINE,
            "losses": table["pf"].fillna(0),
        }
    )
    totals = totals.groupby(table[field].fillna("not given").to_numpy()).sum()
    totals = _largest(totals, ["losses", "standing"])
    losses = totals.pop("losses").where(totals["assessed"] > 0)
    return totals.assign(rate=losses / totals["assessed"], losses=losses)


class _Page:
    def __init__(self, book: WorkbookWriter) -> None:
        self.book, self.row = book, 0
        self.sheet = book.sheet("Summary", landscape=False, pages_tall=0)
        self.sheet.hide_gridlines(2)
        for col, width in enumerate(_WIDTHS):
            self.sheet.set_column(col, col, width)

    def say(self, text: str, **style: Any) -> None:
        self.book.paragraph(self.sheet, self.row, text, _WIDTHS, **style)
        self.row += 1

    def gap(self) -> None:
        self.sheet.set_row(self.row, 8)
        self.row += 1

    def line(self, cells: Sequence[tuple[int, int, Any, Any]], height: float | None = None) -> None:
        """Each cell is its first and last column, its value and its style."""
        if height:
            self.sheet.set_row(self.row, height)
        for first, last, value, style in cells:
            self.book.span(self.sheet, self.row, first, last, value, style)
        self.row += 1

    def counts_and_figures(self, run: Run) -> None:
        book, figures = self.book, _fleet_figures(run)
        self.line(
            [
                (0, 3, "Every row of the file", book.heading_style()),
                (5, 8, "The assessed fleet", book.heading_style()),
            ]
        )
        counts = accounting(run)
        for index, (label, count) in enumerate(
            [*counts.items(), ("rows below the header", sum(counts.values()))]
        ):
            bold = index == len(counts)
            name = (
                book.verdict_style(label)
                if label in run.verdict_counts
                else book.style(bold=bold, indent=1, align="left", **_LINE)
            )
            cells: list[Any] = [
                (0, 2, label, name),
                (3, 3, count, book.style(num_format=WHOLE, bold=bold, **_LINE)),
            ]
            if index < len(figures):
                text, value, number_format = figures[index]
                cells += [
                    (5, 7, text, book.style(shrink=True, **_LINE)),
                    (8, 8, value, book.style(num_format=number_format, **_LINE)),
                ]
            self.line(cells)

    def heading(self, text: str) -> None:
        self.say(text, bold=True, font_color=INK, font_size=12)

    def listing(self, columns: Sequence[tuple[int, int, Heading, Iterable[Any]]]) -> None:
        """A table. Each column is its first and last on the page, its heading and format, and its values."""
        book, headers = self.book, []
        for first, last, spec, _ in columns:
            style = (
                book.heading_style("left", indent=True)
                if spec.format == TEXT
                else book.heading_style("right")
            )
            headers.append((first, last, spec.header, style))
        self.line(headers, 30)
        for values in zip(*(values for *_, values in columns), strict=True):
            cells = []
            for (first, last, spec, _), value in zip(columns, values, strict=True):
                is_verdict = spec == column("verdict")
                style = (
                    book.verdict_style(value) if is_verdict else book.cell_style(spec, shrink=True, **_LINE)
                )
                cells.append((first, last, value, style))
            self.line(cells)

    def worst(self, ranked: pd.DataFrame, rank_by: str) -> None:
        worst = ranked[ranked["pf"].notna()].head(_WORST)
        last = "expected_annual_loss" if rank_by == "risk" else "return_period_yr"
        names = ("rank", "platform_id", "name", "rsr", "pf", "pf_study", last, "verdict", "flags")
        specs = {name: column(name) for name in names} | {
            "expected_annual_loss": Heading("Loss a year", WHOLE)
        }
        self.heading(f"The worst {len(worst)}, by {RANK_BY[rank_by]}")
        self.listing([(index, index, specs[name], worst[name]) for index, name in enumerate(names)])
        if tie := tie_at_top(ranked):
            self.say(tie, italic=True, **_SMALL)
        for flag, meaning in FLAGS.items():
            if flagged := has_flag(ranked, flag).sum():
                self.say(f"{flag} ({flagged:,} in the fleet): {meaning}", font_size=9)

    def screened_groups(self, screened: pd.DataFrame, field: str) -> None:
        figure = screened["screening_pf"]
        each = pd.DataFrame({"screened": 1, "over": figure > screened["threshold"], "losses": figure})
        totals = _largest(each.groupby(screened[field].fillna("not given").to_numpy()).sum(), ["losses"])
        self.listing(
            [
                (0, 3, Heading(f"Screened platforms by {field}"), totals.index),
                (4, 5, column("screened"), totals["screened"]),
                (6, 7, column("screened_over_threshold"), totals["over"]),
                (8, 8, column("screening_losses"), totals["losses"]),
            ]
        )

    def groups(self, table: pd.DataFrame, field: str) -> None:
        book = self.book
        headers = ("Standing", "Assessed", "Above", "Borderline", "Mean Pf", "Expected losses (per year)")
        title = (0, 2, f"By {column(field).header.lower()}", book.heading_style())
        self.line(
            [title, *((col, col, text, book.heading_style("right")) for col, text in enumerate(headers, 3))]
        )
        for label, *values in breakdown(table, field).itertuples():
            formats = (WHOLE, WHOLE, WHOLE, WHOLE, PF, LOSSES)
            numbers = [
                (col, col, v, book.style(num_format=f, **_LINE))
                for col, (v, f) in enumerate(zip(values, formats, strict=True), 3)
            ]
            self.line([(0, 2, label, book.style(shrink=True, **_LINE)), *numbers])


def _write_screened(page: _Page, run: Run, screened: pd.DataFrame) -> None:
    worst = screened.head(_WORST_SCREENED)
    page.heading(f"Screened, not assessed: the {len(worst)} that most need a pushover")
    page.say(f"{screening_totals(run)} {SCREENING_LIMITS}", **_SMALL)
    columns = [
        (0, 0, Heading("Rank", WHOLE), worst["screening_rank"]),
        (1, 1, Heading("Platform ID"), worst["platform_id"]),
        (2, 2, Heading("Area, block, name"), whereabouts(worst)),
        (3, 3, Heading("Installed", YEAR), worst["installed"].dt.year),
        (4, 4, Heading("Depth (ft)", WHOLE), worst["water_depth_ft"]),
        (5, 5, column("manned"), worst["manned"]),
        (6, 6, Heading("Screening figure", PF), worst["screening_pf"]),
        (7, 7, Heading("Chance over threshold", "0%"), worst["chance_above"]),
        (8, 8, column("operator"), worst["operator"]),
    ]
    page.listing(columns)
    if screened["screening_rank"].iloc[len(worst) :].eq(worst["screening_rank"].iloc[-1]).any():
        tied = (screened["screening_rank"] == worst["screening_rank"].iloc[-1]).sum()
        page.say(
            f"{tied:,} platforms share the last rank shown. The manned come first, and then the oldest.",
            italic=True,
            **_SMALL,
        )


def _write_opening(page: _Page, run: Run) -> None:
    page.say("Hurricane risk ranking of offshore platforms", bold=True, font_size=16, font_color=INK)
    page.say(
        f"Portfolio {run.portfolio}, as of {run.as_of}. Run {run.number}, from {run.register.file_name}."
    )
    page.say(headline(run), bold=True, bg_color=PALE, font_size=12, valign="vcenter")
    if doubts := deck_doubts(run):
        page.say(doubts.replace("`", '"'), bold=True)
    if run.settings.assume:
        filled = has_flag(run.results, "assumed").sum()
        page.say(
            f"What-if: {filled:,} of these results assume {run.settings.assumptions}, which the register "
            "does not give.",
            bold=True,
        )


def write_summary(
    book: WorkbookWriter, run: Run, ranked: pd.DataFrame, screened: pd.DataFrame, rank_by: str
) -> None:
    page, threshold = _Page(book), run.settings.threshold
    _write_opening(page, run)
    if run.headline.assessed:
        page.gap()
        page.worst(ranked, rank_by)
    if len(screened):
        page.gap()
        _write_screened(page, run, screened)
    for line in filter(None, (self_check(run), *commonest_gaps(run))):
        page.say(line, **_SMALL)
    page.gap()
    page.counts_and_figures(run)
    page.gap()
    named = "Thresholds" if threshold.by_exposure else f"Threshold {in_e(threshold.pf)}"
    page.say(f"{named}. {threshold.source}", **_SMALL)
    together = "Platforms tend to fail together, in one storm, so the chance of any loss is given as a range."
    for caution in (f"{NOTIONAL} {together}", *run.notices):
        page.say(caution, italic=True, **_SMALL)
    if run.headline.assessed:
        for field in ("region", "operator", "exposure_category"):
            page.gap()
            page.groups(ranked, field)
    if len(screened):
        for field in ("operator", "region"):
            page.gap()
            page.screened_groups(screened, field)
