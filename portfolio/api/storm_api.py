"""Hurricane tracks against the fleet."""

import pandas as pd

from portfolio import defaults, progress
from portfolio.api.chosen_run import chosen_run
from portfolio.api.messages import warn_of_problems, with_findings
from portfolio.api.output_files import save, workbook_path
from portfolio.api.season_api import SeasonMethods
from portfolio.assessment.run import Run
from portfolio.assessment.verdicts import NOTIONAL
from portfolio.errors import PortfolioError, check_range
from portfolio.inputs.hindcast_file import read_hindcast
from portfolio.logs import log
from portfolio.names import counted, key
from portfolio.store import hazard_store, history_store, run_store, snapshot_store, track_store
from portfolio.storms.storm_exposure import NO_POSITION, NO_RADII, exposed_counts, exposure
from portfolio.storms.storm_inspection import SHALLOW, inspection
from portfolio.storms.track import BANDS_KN, Track
from portfolio.storms.track_file import read_tracks
from portfolio.tables.formats.source_file import FilePath, Source
from portfolio.tables.read_options import ReadOptions

_SWATH = (
    "A platform is in a band if it was ever within that wind's radius for its quadrant, with the track "
    "interpolated every 15 minutes. Each radius is its quadrant's largest, so the swath errs on the wide "
    "side. It says nothing of waves."
)
_BESIDE = (
    "The Pf if undamaged holds only once an inspection has found no damage, and never replaces the "
    "assessment."
)


def _exposure_findings(track: Track, table: pd.DataFrame) -> list[str]:
    text = f"{track.label}: {counted(len(table), 'platform')} standing when it formed."
    if track.has_radii:
        bands = ", ".join(
            f"{(table['wind_band_kn'] == knots).sum():,} in {knots} knots" for knots in BANDS_KN[::-1]
        )
        text += f" By strongest wind: {bands}."
    findings = [text]
    if not track.has_radii:
        findings.append(NO_RADII)
    if unplaced := int((table["note"] == NO_POSITION).sum()):
        findings.append(f"Listed last, with no position: {unplaced:,}.")
    return findings


class StormMethods(SeasonMethods):
    def import_storms(self, path: FilePath) -> int:
        """Store storm tracks.

        Args:
            path: A HURDAT2 file, or an ATCF best track.

        Returns:
            How many storms the file has.

        Source: the formats of the US National Hurricane Center.
        """
        name, found = read_tracks(path)
        with self._transaction(write=True) as connection:
            progress.stage("Storing tracks")
            replaced = track_store.save(connection, found, name)
        what = found[0].label if len(found) == 1 else counted(len(found), "storm")
        log.info(
            "Stored %s from %s: %s new, %s updated.",
            what,
            name,
            f"{len(found) - replaced:,}",
            f"{replaced:,}",
        )
        return len(found)

    def storms(
        self, *, year: int | None = None, name: str | None = None, portfolio: str | None = None
    ) -> pd.DataFrame:
        """The stored tracks, with their losses and the platforms that each reached.

        Args:
            year: Only this season.
            name: Only storms whose name or id holds this text.
            portfolio: The fleet's name; "default" unless given.

        Returns:
            A row for each storm: `storm_id`, `name`, `year`, `formed`, `peak_wind_kn`, `has_radii`,
            `platforms_destroyed`, `exposed_34_kn`, `exposed_50_kn`, `exposed_64_kn`.
        """
        with self._transaction() as connection:
            table = track_store.listing(connection)
            if table.empty:
                log.warning("There are no tracks yet. See `portfolio storm import FILE`.")
            wanted = [
                year in (None, row.year) and key(name or "") in key(row.name + row.storm_id)
                for row in table.itertuples()
            ]
            table = table.loc[wanted].reset_index(drop=True)
            losses = {
                (key(s.hurricane), s.year): s.platforms_destroyed
                for s in history_store.load(connection).storms.itertuples()
            }
            table["platforms_destroyed"] = pd.array(
                [losses.get((key(s.name), s.year)) for s in table.itertuples()], dtype="Int64"
            )
            counts = {}
            if portfolio is not None or snapshot_store.listing(connection, defaults.PORTFOLIO):
                register = snapshot_store.load(
                    connection, snapshot_store.latest(connection, portfolio or defaults.PORTFOLIO).id
                )
                with_radii = track_store.load(connection, table["storm_id"][table["has_radii"]].tolist())
                counts = {
                    t.storm_id: exposed_counts(t, register)
                    for t in progress.counting(with_radii, "Counting platforms")
                }
        for index, knots in enumerate(BANDS_KN):
            table[f"exposed_{knots}_kn"] = pd.array(
                [counts[id_][index] if id_ in counts else None for id_ in table["storm_id"]], dtype="Int64"
            )
        return table

    def storm_exposure(
        self,
        storm: str,
        *,
        portfolio: str | None = None,
        run: int | None = None,
        output: FilePath | None = None,
    ) -> pd.DataFrame:
        """Every platform that stood when a storm formed, and how hard it was reached.

        Args:
            storm: An id such as "AL122005", a name, or a name and a year.
            portfolio: The fleet's name; "default" unless given.
            run: Take the positions and Pf from this run. Otherwise they are the latest snapshot's and run's.
            output: Also write it to this .xlsx file.

        Returns:
            A row for each, by wind band, then Pf, then distance: `platform_id`, `name`, `operator`,
            `wind_band_kn`, `closest_approach_nmi`, `closest_approach_time`, `side`, `storm_wind_kn`, `pf`,
            `verdict`, `latitude`, `longitude`, `water_depth_ft`, `note`. Times are UTC.
        """
        path, name = workbook_path(output), portfolio or defaults.PORTFOLIO
        loaded: Run | None = None
        with self._transaction() as connection:
            track = track_store.find(connection, storm)
            if run is not None or run_store.latest(connection, name):
                loaded = chosen_run(connection, run, portfolio)
            snapshot = (
                loaded.snapshot if loaded and run is not None else snapshot_store.latest(connection, name).id
            )
            if loaded and loaded.snapshot == snapshot:
                register = loaded.register
            else:
                register = snapshot_store.load(connection, snapshot)
                if loaded:
                    log.warning("Pf is from run %d, which is not of the latest snapshot.", loaded.number)
        table = exposure(track, register, loaded.table if loaded else None)
        findings = _exposure_findings(track, table)
        if loaded and loaded.settings.assume:
            findings.append(f"Pf is from run {loaded.number}, which assumes {loaded.settings.assumptions}.")
        if path:
            from portfolio.report.figure import rendered
            from portfolio.report.storm_map import storm_map
            from portfolio.report.storm_workbook import storm_workbook

            progress.stage("Drawing the map")
            method = [("Method", _SWATH), ("Register", register.file_name)]
            save(
                path,
                storm_workbook(
                    f"Exposure to {track.label}",
                    table,
                    findings,
                    method,
                    loaded,
                    rendered(storm_map(track, table)),
                ),
            )
        return with_findings(
            table, findings + (loaded.notices if loaded and table["pf"].notna().any() else [])
        )

    def storm_inspection(
        self,
        storm: str,
        waves: Source,
        *,
        load_cov: float = defaults.HINDCAST_COV,
        reading: ReadOptions | None = None,
        portfolio: str | None = None,
        run: int | None = None,
        output: FilePath | None = None,
    ) -> pd.DataFrame:
        """From a hindcast, each platform's chance of having collapsed, and its Pf if it did not.

        Args:
            storm: An id such as "AL122005", a name, or a name and a year.
            waves: A file or DataFrame with `platform_id` and `hmax_ft`, the largest wave there.
            load_cov: The coefficient of variation of the hindcast's load, as a fraction.
            reading: How to read the file, where it leaves a doubt.
            portfolio: The fleet's name; "default" unless given.
            run: A run's number; the portfolio's latest unless given.
            output: Also write it to this .xlsx file.

        Returns:
            A row for each platform: `platform_id`, `name`, `hmax_ft`, `wave_return_period_yr`, `crest_ft`,
            `deck_height_ft`, `crest_reached_deck`, `load_over_capacity`, `p_collapse`, `pf`,
            `pf_if_undamaged`, `reason`, `flags`.

        Source: the loads and capacities of Energo (2009).
        """
        path = workbook_path(output)
        check_range(load_cov, "The hindcast load's cov", 0.001, 1)
        file, hindcast = read_hindcast(waves, reading)
        warn_of_problems(file.problems)
        with self._transaction() as connection:
            track, loaded = track_store.find(connection, storm), chosen_run(connection, run, portfolio)
            fleet = loaded.fleet(hazard_store.catalogue(connection))
        strangers = hindcast["platform_id"][~hindcast["platform_id"].isin(loaded.table["platform_id"])]
        if len(strangers) == len(hindcast):
            raise PortfolioError(
                f"No id in {file.file_name} is a platform of run {loaded.number}. The first is "
                f"{strangers.iloc[0]!r}."
            )
        if len(strangers):
            log.warning(
                "Not in run %d, and listed last: %s of the hindcast. If they stood in the storm and have "
                "since been removed, assess with --as-of %s.",
                *(loaded.number, counted(len(strangers), "platform"), track.time[0].astype("M8[D]")),
            )
        table = inspection(track, loaded, fleet, hindcast, load_cov)
        known, shallow = table["p_collapse"].dropna(), int((table["reason"] == SHALLOW).sum())
        findings = [
            f"{track.label}, against run {loaded.number}: the expected number lost is {known.sum():.3g}, "
            f"among {counted(len(known), 'platform')} with figures."
            if len(known)
            else (
                f"{track.label}, against run {loaded.number}: no platform has figures, so the number lost "
                "is unknown."
            ),
            f"Listed first, with no figures: {shallow:,} shallower than the curves." if shallow else "",
            _BESIDE,
        ]
        if path:
            from portfolio.report.storm_workbook import storm_workbook

            method = [
                ("Hindcast", f"{file.file_name}, SHA-256 {file.checksum}"),
                ("Cov of its load", load_cov),
                ("Limits", NOTIONAL),
            ]
            save(path, storm_workbook(f"Inspections after {track.label}", table, findings, method, loaded))
        return with_findings(table, findings + loaded.notices)
