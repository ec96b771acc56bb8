"""The basin models as a table."""

import math
from collections.abc import Sequence

import numpy as np
import pandas as pd

from portfolio.api import common
from portfolio.calibration.basins import BASINS, RSR_PER_LOAD_FACTOR, Basin, basin_named, outside_calibration
from portfolio.errors import PortfolioError, check_probability, check_range
from portfolio.names import quoted
from portfolio.reliability.normal import beta_of, reciprocal
from portfolio.reliability.strengthening import RSR_RANGE
from portfolio.tables.formats.source_file import FilePath

_L1_AND_L2 = (3e-5, 5e-4)
_GULF = (
    "The Gulf's figures here date from 1997, before the storms of 2004 to 2008. A Gulf platform is "
    "assessed on hazard curves instead."
)


def _chosen(
    names: Sequence[str], em: float | None, v: float | None, a: float | None, e0: float | None
) -> list[Basin]:
    if (em is None) != (v is None) or (a is None) != (e0 is None):
        raise PortfolioError(
            "Your own basin needs --em with --v for the lognormal model, and --a with --e0 for the "
            "exponential."
        )
    if em is not None or a is not None:
        if len(names) > 1:
            raise PortfolioError("Your own parameters describe one basin: give --basin once at most.")
        return [
            Basin(
                names[0] if names else "own",
                *(math.nan if value is None else value for value in (em, v, a, e0)),
            )
        ]
    basins = []
    for name in names:
        if (basin := basin_named(name)) is None:
            raise PortfolioError(
                f"There is no basin {quoted(name)}. There are {', '.join(known.name for known in BASINS)}; "
                "or give your own parameters."
            )
        basins.append(basin)
    return basins or list(BASINS)


def calibrate_basin(
    *,
    target: float | None = None,
    rsr: float | None = None,
    basins: Sequence[str] = (),
    em: float | None = None,
    v: float | None = None,
    a: float | None = None,
    e0: float | None = None,
    plot: FilePath | None = None,
) -> pd.DataFrame:
    """For each basin and model, the RSR and load factor that meet a target, or the Pf of an RSR.

    With neither, the targets are those for L1 and L2. `em` and `v`, or `a` and `e0`, describe your own basin.
    """
    if target is not None and rsr is not None:
        raise PortfolioError("Give a target or an RSR, not both.")
    path, chosen = (
        common.plot_path(plot),
        _chosen([basins] if isinstance(basins, str) else basins, em, v, a, e0),
    )
    targets = np.array(_L1_AND_L2 if target is None else [check_probability(target, "The target")])
    frames = []
    for basin in chosen:
        models = [("lognormal", basin.lognormal_pf, basin.lognormal_rsr)] * (not math.isnan(basin.em))
        models += [("exponential", basin.exponential_pf, basin.exponential_rsr)] * (not math.isnan(basin.a))
        for model, pf_of, rsr_of in models:
            if rsr is None:
                strength, pf = rsr_of(targets), targets
                columns = {"target": pf, "required_rsr": strength}
            else:
                strength = np.array([check_range(rsr, "The RSR", *RSR_RANGE)])
                pf = pf_of(strength)
                columns = {"rsr": strength, "pf": pf}
            columns |= {
                "load_factor": strength / RSR_PER_LOAD_FACTOR,
                "return_period_yr": reciprocal(pf),
                "beta": np.where(pf < 1, beta_of(pf), np.nan),
                "beta_20": basin.lognormal_beta(strength) if model == "lognormal" else np.nan * pf,
            }
            flags = [["extrapolated"] if outside else [] for outside in outside_calibration(strength)]
            note = [
                f"The {model} model cannot reach this target." if math.isnan(value) else None
                for value in strength
            ]
            frames.append(
                pd.DataFrame(
                    {
                        "basin": basin.name,
                        "model": model,
                        **columns,
                        "flags": flags,
                        "note": pd.Series(note, dtype=object),
                    }
                )
            )
    table = pd.concat(frames, ignore_index=True)
    if table["load_factor"].isna().all():
        raise PortfolioError(
            f"No model can reach a Pf of {targets[0]:g}. The lognormal one never exceeds 0.05."
        )
    if path:
        from portfolio.report.calibration_plots import basin_plot

        drawn = table.groupby("basin")["required_rsr" if rsr is None else "rsr"].first()
        title = (
            f"Basin models, at an RSR of {rsr:g}"
            if rsr
            else f"Basin models, with the resistance that gives a Pf of {targets[0]:g}"
        )
        common.save_plot(path, basin_plot(title, chosen, [drawn[basin.name] for basin in chosen]))
    return common.with_findings(
        table, [*dict.fromkeys(table["note"].dropna()), _GULF * any(basin.gulf for basin in chosen)]
    )
