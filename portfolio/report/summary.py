"""The report's first page."""

from collections.abc import Sequence
from typing import Any

import pandas as pd

from portfolio.assessment.ranking import RANK_BY, tie_at_top
from portfolio.assessment.run import Run
from portfolio.assessment.verdicts import ABOVE, BORDERLINE, FLAGS, NOTIONAL
from portfolio.assessment.wording import accounting, headline
from portfolio.names import in_e
from portfolio.report.book import INK, PALE, RULE, Book
from portfolio.report.columns import LOSSES, PF, TEXT, TWO, WHOLE, column

_WIDTHS = (6, 15, 17, 11, 11, 11, 11, 13, 27)
_WORST, _GROUPS = 10, 8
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


def breakdown(table: pd.DataFrame, field: str) -> pd.DataFrame:
    """Totals by a field, largest expected losses first, with the smallest groups taken together."""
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
    totals = totals.sort_values(["losses", "standing"], ascending=False, kind="stable")
    if len(totals) > _GROUPS:
        rest = totals.iloc[_GROUPS - 1 :]
        totals = pd.concat([totals.iloc[: _GROUPS - 1], rest.sum().to_frame(f"{len(rest):,} others").T])
    losses = totals.pop("losses").where(totals["assessed"] > 0)
    return totals.assign(rate=losses / totals["assessed"], losses=losses)


class _Page:
    def __init__(self, book: Book) -> None:
        self.book, self.row = book, 0
        self.sheet = book.sheet("Summary", landscape=False, pages_tall=1)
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

    def worst(self, ranked: pd.DataFrame, rank_by: str) -> None:
        book, worst = self.book, ranked[ranked["pf"].notna()].head(_WORST)
        last = "expected_annual_loss" if rank_by == "risk" else "return_period_yr"
        names = ("rank", "platform_id", "name", "rsr", "pf", "pf_study", last, "verdict", "flags")
        specs = [column(name) for name in names]
        self.say(f"The worst {len(worst)}, by {RANK_BY[rank_by]}", bold=True, font_color=INK, font_size=12)
        headers = [
            spec.brief if name == "expected_annual_loss" else spec.header
            for name, spec in zip(names, specs, strict=True)
        ]
        self.line(
            [
                (
                    i,
                    i,
                    headers[i],
                    book.heading_style("left" if s.format == TEXT else "right", s.format == TEXT),
                )
                for i, s in enumerate(specs)
            ],
            30,
        )
        for values in worst[list(names)].itertuples(index=False):
            styles = [book.cell_style(spec, shrink=True, **_LINE) for spec in specs]
            styles[names.index("verdict")] = book.verdict_style(values.verdict)
            self.line([(i, i, value, styles[i]) for i, value in enumerate(values)])
        if tie := tie_at_top(ranked):
            self.say(tie, italic=True, **_SMALL)
        for flag, meaning in FLAGS.items():
            if flagged := ranked["flags"].str.contains(flag, na=False).sum():
                self.say(f"{flag} ({flagged:,} in the fleet): {meaning}", font_size=9)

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


def write_summary(book: Book, run: Run, ranked: pd.DataFrame, rank_by: str) -> None:
    page, threshold = _Page(book), run.settings.threshold
    page.say("Hurricane risk ranking of offshore platforms", bold=True, font_size=16, font_color=INK)
    page.say(
        f"Portfolio {run.portfolio}, as of {run.as_of}. Run {run.number}, from {run.register.file_name}."
    )
    page.say(headline(run), bold=True, bg_color=PALE, font_size=12, valign="vcenter")
    if run.settings.assume:
        filled = run.results["flags"].str.contains("assumed", na=False).sum()
        page.say(
            f"What-if: {filled:,} of these results assume {run.settings.assumptions}, which the register "
            "does not give.",
            bold=True,
        )
    page.gap()
    page.counts_and_figures(run)
    page.gap()
    page.say(
        f"Threshold{'s' if threshold.by_exposure else ' ' + in_e(threshold.pf)}. {threshold.source}", **_SMALL
    )
    together = "Platforms tend to fail together, in one storm, so the chance of any loss is given as a range."
    for caution in (f"{NOTIONAL} {together}", *run.notices):
        page.say(caution, italic=True, **_SMALL)
    if run.headline.assessed:
        page.gap()
        page.worst(ranked, rank_by)
    for field in ("region", "operator", "exposure_category"):
        page.gap()
        page.groups(ranked, field)
