"""The fleet over time."""

import pandas as pd

from portfolio import defaults
from portfolio.api import common
from portfolio.api.session import Session
from portfolio.assessment.criteria import INDICATIVE
from portfolio.assessment.diff import differences, split
from portfolio.assessment.trend import trend_of
from portfolio.errors import PortfolioError
from portfolio.names import counted, quoted, suggestion
from portfolio.register.formats import FilePath
from portfolio.store import hazards, runs, snapshots


class OverTimeMethods(Session):
    def runs(self, *, portfolio: str = defaults.PORTFOLIO) -> pd.DataFrame:
        """Each run with its date, file, settings and headline figures."""
        with self._transaction() as connection:
            table = runs.listing(connection, portfolio)
            if table.empty:
                common.warn([runs.no_run(connection, portfolio)])
        return common.with_findings(table, [INDICATIVE] * bool(table["indicative"].any()))

    def trend(
        self, *, portfolio: str = defaults.PORTFOLIO, platform: str | None = None, like: int | None = None
    ) -> pd.DataFrame:
        """The fleet, or one platform, on each as-of date. `like` is a run whose basis to follow."""
        with self._transaction() as connection:
            known = runs.listing(connection, portfolio)
            if known.empty:
                raise runs.no_run(connection, portfolio)
            table, notes = trend_of(known, like)
            drawn = known[known["run"].isin(table["run"])]
            current = {snapshot.as_of: snapshot.id for snapshot in snapshots.listing(connection, portfolio)}
            notes += [
                f"Snapshot {id_}, as of {day}, is not on the line. Add it with `portfolio assess --as-of "
                f"{day}`."
                for day, id_ in current.items()
                if id_ not in set(drawn["snapshot"])
            ]
            if platform is not None:
                own = runs.of_platform(connection, table["run"].tolist(), platform)
                if own.empty:
                    ids = set().union(
                        *(snapshots.platform_ids(connection, int(id_)) for id_ in drawn["snapshot"])
                    )
                    raise PortfolioError(
                        "No run on the line has a platform with the id "
                        f"{quoted(platform)}.{suggestion(platform, sorted(ids - {platform}))}"
                    )
                table = table[["as_of", "run", "basis", "basis_changed"]].merge(own, on="run", how="left")
                table = table.assign(platform_id=platform, standing=table["verdict"].notna())
                table = table[
                    ["as_of", "run", "platform_id", "standing", *own.columns[1:], "basis", "basis_changed"]
                ]
        common.warn(notes)
        changed = table[table["basis_changed"]]
        findings = [
            f"The basis changes on {row.as_of:%Y-%m-%d}, to {row.basis}. Do not compare across it."
            for row in changed.itertuples()
        ]
        return common.with_findings(
            table,
            [f"Basis: {table['basis'].iloc[0]}.", *findings, *[INDICATIVE] * bool(drawn["indicative"].any())],
        )

    def diff(
        self,
        a: int,
        b: int,
        *,
        portfolio: str | None = None,
        summary: bool = False,
        output: FilePath | None = None,
    ) -> pd.DataFrame:
        """The platforms that changed from run `a` to run `b`; with `summary`, the split of the change."""
        path = common.workbook_path(output)
        with self._transaction() as connection:
            first, second = (runs.load(connection, number, portfolio) for number in (a, b))
            changes = differences(first, second, hazards.catalogue(connection))
        parts = split(changes, first, second)
        if first.portfolio != second.portfolio:
            common.warn(
                [
                    f"These runs are of different portfolios, {quoted(first.portfolio)} and "
                    f"{quoted(second.portfolio)}."
                ]
            )
        noted = changes.dropna(subset="note")
        if len(noted):
            common.warn(
                [
                    f"{', '.join(noted['platform_id'].head(10))}{', ...' * (len(noted) > 10)}: "
                    f"{noted['note'].iloc[0]}"
                ]
            )
        if path:
            from portfolio.report.studies import diff_workbook

            common.save(path, diff_workbook(changes, parts, first, second))
        before, *steps, after = parts.itertuples()
        findings = [
            f"Expected losses a year: {before.expected_losses:.3e} in run {a}, {after.expected_losses:.3e} "
            f"in run {b}."
        ]
        findings += [
            f"  {step.expected_losses:+.3e}  {step.part} ({counted(step.platforms, 'platform')})"
            for step in steps
            if step.platforms and not summary
        ]
        if first.settings.basis != second.settings.basis:
            findings.append(f"The basis changed from {first.settings.basis} to {second.settings.basis}.")
        return common.with_findings(
            parts if summary else changes, [*findings, *dict.fromkeys(first.notices + second.notices)]
        )
