"""A hindcast against a run: which platforms the storm is likeliest to have brought down."""

import numpy as np
import pandas as pd

from portfolio.analysis.ranking import as_lists
from portfolio.arrays import Floats
from portfolio.assessment.fleet import Fleet
from portfolio.assessment.methods.on_curves import OnCurves
from portfolio.assessment.run import Run
from portfolio.reliability.hindcast import chance_of_collapse, pf_after_survival
from portfolio.reliability.normal import return_period_of
from portfolio.reliability.site_curves import along, z_reaching
from portfolio.storms.track import Track

SHALLOW = (
    "Shallower than the curves: its capacity is scaled to deep-water waves that cannot reach it, so no "
    "hindcast could make it fail. Import a curve for its own depth."
)
_FIGURES = ("wave_return_period_yr", "crest_ft", "load_over_capacity", "p_collapse", "pf_if_undamaged")
COLUMNS = (
    "platform_id",
    "name",
    "hmax_ft",
    "wave_return_period_yr",
    "crest_ft",
    "deck_height_ft",
    "crest_reached_deck",
    "load_over_capacity",
    "p_collapse",
    "pf",
    "pf_if_undamaged",
    "reason",
    "flags",
)


def _struck_by(model: OnCurves, wave_ft: Floats, load_cov: float) -> dict[str, Floats]:
    load, capacity = model.structures.load, model.capacity
    z = z_reaching(load.curves.z, load.curves.hmax_ft, wave_ft)
    # Above a curve that levels off, crest and current keep the proportions of its last point.
    on_curve = np.where(np.isfinite(z), z, np.where(z > 0, load.curves.z[:, -1], load.curves.z[:, 0]))
    storm_load = load.at(on_curve, wave_ft)
    return {
        "wave_return_period_yr": return_period_of(z),
        "crest_ft": along(load.curves.z, load.curves.crest_ft, on_curve) * wave_ft / load.wave_ft(on_curve),
        "load_over_capacity": storm_load / capacity,
        "p_collapse": chance_of_collapse(storm_load, capacity, model.cov, load_cov),
        "pf_if_undamaged": pf_after_survival(load.pieces, storm_load, capacity, model.cov, load_cov),
    }


def inspection(track: Track, run: Run, fleet: Fleet, waves: pd.DataFrame, load_cov: float) -> pd.DataFrame:
    """Shallow platforms, then the worst first, then those without figures. No row of either side is lost.

    `waves` has `platform_id`, `hmax_ft`, and `fault` where the wave could not be read.
    """
    table = run.table.merge(waves, on="platform_id", how="left")
    wave = table["hmax_ft"].to_numpy(float)
    too_new = (table["installed"] > pd.Timestamp(track.time[0])).to_numpy()
    struck = ~np.isnan(wave) & ~too_new
    shallow = struck & fleet.sited & fleet.platforms.sites.blend.shallow

    figures = pd.DataFrame(np.nan, index=table.index, columns=_FIGURES)
    for batch, model in fleet.models(struck & fleet.assessed, "Weighing the waves"):
        if isinstance(model, OnCurves):
            shallow[batch] = model.pair.too_shallow
            for name, values in _struck_by(model, wave[batch], load_cov).items():
                figures.loc[batch, name] = values
    figures.loc[shallow] = np.nan
    table, rows = table.join(figures), figures["p_collapse"].notna().to_numpy()
    clearance = table["deck_height_ft"] - table["crest_ft"]
    table["crest_reached_deck"] = (clearance <= 0).astype("boolean").mask(clearance.isna())
    table["reason"] = np.select(
        [rows, shallow, too_new, table["fault"].notna(), ~struck, ~fleet.assessed],
        [
            np.array(None),
            SHALLOW,
            "Installed after the storm.",
            table["fault"],
            "The hindcast has no wave for it.",
            table["reason"],
        ],
        "Its method, as for the basin models, has no wave heights to compare with.",
    )
    strangers = waves[~waves["platform_id"].isin(table["platform_id"])]
    strangers = strangers.assign(reason=f"Not a platform of run {run.number}.", order=3)
    table["order"] = np.select([shallow, rows], [0, 1], 2)
    table = pd.concat([table, strangers], ignore_index=True) if len(strangers) else table
    table["flags"] = as_lists(table["flags"])
    return table.sort_values(
        ["order", "p_collapse", "platform_id"], ascending=[True, False, True], ignore_index=True
    )[list(COLUMNS)]
