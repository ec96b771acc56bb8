import numpy as np
import pandas as pd
import pytest

from portfolio import PortfolioError, fit_load
from tests import reference
from tests.support import DATA, PLATFORM_1, one

NAMES = ["c1", "c2", "c3", "c4"]


def runs(c1, c2, c3, c4, hd, noise=0.0, seed=0, waves=range(30, 111, 5), currents=(0, 1, 2, 3)):
    wave, current = (axis.ravel() for axis in np.meshgrid(waves, currents))
    shear = (c1 + c4 * np.maximum(wave - hd, 0)) * (wave + c2 * current) ** c3
    shear = shear * (1 + noise * np.random.default_rng(seed).standard_normal(len(wave)))
    return pd.DataFrame({"Wave height (ft)": wave, "Current (kn)": current, "Base shear (kips)": shear})


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("row", pd.read_csv(DATA / "table_5_2_load_coefficients.csv").to_dict("records"))
def test_table_5_2_is_recovered_from_noisy_runs(row, seed):
    site = {
        "region": "Central",
        "rsr": 1.7,
        **{name: row[name] for name in ("water_depth_ft", "deck_height_ft")},
    }
    true = {name: row[name] for name in NAMES}
    platform = reference.Platform(**site, **true)
    fit = fit_load(runs(**true, hd=platform.hd, noise=0.01, seed=seed), deck_wave_ft=platform.hd).iloc[0]
    assert one(**site, **fit[NAMES])["pf"] == pytest.approx(platform.pf(), rel=0.05)
    assert fit["rms_error"] == pytest.approx(0.01, rel=0.3)


def test_metric_runs_give_coefficients_for_feet_knots_and_kips():
    wave, current, shear = runs(**PLATFORM_1, hd=70).to_numpy().T
    metric = pd.DataFrame(
        {"H (m)": wave * 0.3048, "Current (m/s)": current * 0.514444, "Base shear (kN)": shear * 4.448222}
    )
    assert fit_load(metric, deck_wave_ft=70).iloc[0][NAMES].to_dict() == pytest.approx(PLATFORM_1, rel=1e-3)
    with pytest.raises(PortfolioError, match='"Current" has no unit'):
        fit_load(metric.rename(columns={"Current (m/s)": "Current"}))


def test_a_proportional_current_leaves_c2_open_unless_it_is_held():
    wave = np.arange(30, 66, 5.0)
    table = pd.DataFrame(
        {
            "hmax_ft": wave,
            "current_kn": (wave / 31).round(2),
            "base_shear_kips": 0.59 * (wave + 5.98 * wave / 31) ** 2.06,
        }
    )
    with pytest.raises(PortfolioError, match="C2 cannot be told from C1"):
        fit_load(table)
    assert fit_load(table, hold={"c2": 5.98}).iloc[0]["c1"] == pytest.approx(0.59, rel=0.02)


def test_c4_is_unknown_without_runs_above_the_deck():
    fit = fit_load(runs(**PLATFORM_1, hd=120), deck_wave_ft=120).iloc[0]
    assert pd.isna(fit["c4"]) and "no run is above the deck wave" in fit["note"]
    assert fit["c3"] == pytest.approx(2.06, rel=1e-4)


def test_c4_is_called_poorly_determined_when_the_deck_load_is_lost_in_the_noise():
    """A wave 0.1 ft over the deck wave adds 0.2% to the load, and one 40 ft over it adds 88%."""
    barely, well = (fit_load(runs(**PLATFORM_1, hd=hd, noise=0.01), deck_wave_ft=hd) for hd in (109.9, 70))
    assert barely["note"].item() == "C4 is poorly determined." and pd.isna(well["note"].item())


def test_too_few_runs_and_bad_cells_are_refused():
    with pytest.raises(PortfolioError, match="at least 4 runs"):
        fit_load(runs(**PLATFORM_1, hd=70).iloc[[0, 20, 50]])
    bad = runs(**PLATFORM_1, hd=70).astype(object)
    bad.iloc[1, 2] = "failed"
    with pytest.raises(PortfolioError, match='C3: base shear "failed"'):
        fit_load(bad)
