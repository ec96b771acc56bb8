import numpy as np
import pandas as pd
import pytest

import portfolio
from tests.support import DATA, DETAILED, PLATFORM_4, STUDY, by_id, one


def site(rsr, region, depth, **more):
    return {"rsr": rsr, "region": region, "water_depth_ft": depth, **more}


@pytest.mark.parametrize(
    ("platform", "pf", "pf_study", "collapse_yr"),
    [
        (site(1.42, "West Central-Central Transition", 425), 1.925e-3, 1.918e-3, 598.6),
        (site(3.40, "Central", 125), 1.794e-7, 1.915e-7, 1.838e7),
        (site(1.05, "Central", 275), 8.547e-3, 8.957e-3, 147.0),
        (site(1.25, "Central", 475), 3.231e-3, 3.070e-3, 358.6),
        (site(1.26, "Central", 125), 3.105e-3, 2.967e-3, 371.3),
        (site(1.51, "West Central", 200), 1.539e-3, 1.555e-3, 797.0),
        (site(1.5, None, 250, longitude=-89.8), 1.381e-3, 1.404e-3, 810.5),
        (site(1.2, "West", 200, rsr_return_period_yr=50), 1.343e-2, 1.351e-2, 76.15),
        (site(1.7, "Central", 400, rsr_criteria="RP2A"), 1.150e-2, 1.201e-2, 97.19),
        (DETAILED, 5.244e-3, 4.825e-3, 217.0),
        (DETAILED | {"rsr": 1.7}, 1.979e-3, 1.980e-3, 528.5),
        (DETAILED | {"rsr": 1.7, "rsr_basis": "jacket"}, 4.184e-3, 4.046e-3, 257.1),
        (site(1.7, "West Central", 300, deck_height_ft=46, **PLATFORM_4), 5.147e-3, 5.233e-3, 193.8),
        (site(1.2, "West Central", 35), 5.369e-3, 5.482e-3, 196.4),
        (site(1.7, "Central", 60, rsr_criteria="RP2A"), 5.868e-3, 5.726e-3, 224.2),
        (
            site(1.7, "West Central", 40, deck_height_ft=45, c1=0.96, c2=3.99, c3=1.85, c4=0.054),
            1.304e-3,
            1.316e-3,
            810.9,
        ),
    ],
)
def test_reference_cases_are_met(platform, pf, pf_study, collapse_yr):
    result = one(**platform)
    found = [result["pf"], result["pf_study"], result["collapse_wave_return_period_yr"]]
    assert found == pytest.approx([pf, pf_study, collapse_yr], rel=2e-3)


def test_the_closed_form_jumps_at_a_kink_while_the_integral_falls():
    weaker, stronger = (one(**site(rsr, "Central", 400)) for rsr in (1.21, 1.23))
    assert [weaker["pf_study"], stronger["pf_study"]] == pytest.approx([3.04e-3, 3.29e-3], rel=3e-3)
    assert stronger["pf"] < weaker["pf"]


def test_the_default_grid_agrees_with_appendix_b(lite):
    printed = pd.read_csv(DATA / "appendix_b.csv").rename(columns={"capacity_ratio": "rsr"})
    flat_tail = (
        (printed["region"] == "Central") & (printed["water_depth_ft"] == 100) & (printed["category"] != "L3")
    )
    case = ["criteria", "region", "reference_return_period_yr", "water_depth_ft", "rsr"]
    rows = (
        printed[~flat_tail]
        .astype(dict.fromkeys(case[2:], float))
        .merge(lite.grid(), on=case, suffixes=("_printed", ""))
    )
    assert len(rows) == 231
    error = (rows["pf_study"] / rows["pf_printed"] - 1).abs()
    assert (error <= 0.1).sum() == 228
    assert (round(error.median(), 3), round(error.max(), 2)) == (0.015, 0.11)
    ratio = rows["pf"] / rows["pf_printed"]
    assert ratio.between(0.79, 1.31).all()
    period = rows["collapse_wave_return_period_yr"] / rows["collapse_wave_return_period_yr_printed"]
    assert (((period - 1).abs() <= 0.1).sum(), round(period.min(), 2)) == (218, 0.64)


def test_the_studys_platforms_agree_with_table_6_1():
    ours = by_id(portfolio.assess(STUDY))
    printed = pd.read_csv(STUDY).set_index("Name")["Published pf"]
    assert [((ours[name] / printed - 1).abs() <= 0.15).sum() for name in ("pf_study", "pf")] == [12, 8]
    verdicts = {verdict: set(rows.index) for verdict, rows in ours.groupby("verdict")}
    assert verdicts["above"] == {"R6", "R7"}
    assert verdicts["borderline"] == {"R11", "R12"}
    assert verdicts["not assessed"] == {"R8", "R9", "R14", "R17"}
    assert len(verdicts["below"]) == 11
    assert ours["reason"].dropna().str.contains('"UR<1"').all()


def test_the_deck_effect_agrees_with_tables_5_3_and_5_4(lite):
    printed = pd.read_csv(DATA / "table_5_3_5_4_deck_effect.csv")
    coefficients = pd.read_csv(DATA / "table_5_2_load_coefficients.csv")[["platform", "c1", "c2", "c3", "c4"]]
    fleet = printed.merge(coefficients).drop(columns="platform").assign(deck_height_ft=40)
    lite.import_register(fleet.assign(platform_id=fleet.index))
    lite.assess()
    ratios, levels = [], []
    for index in fleet.index:
        sweep = lite.deck(str(index), heights_ft=[*range(41, 90), 150]).set_index("deck_height_ft")[
            "pf_study_constant_rsr"
        ]
        ratios.append(sweep[40] / sweep[150])
        levels.append(np.floor(sweep.index[sweep > 1.1 * sweep[150]].max()) + 1)
    fleet = fleet.assign(ratio=ratios / fleet["pf_ratio_at_40_ft_deck"], level=levels)
    breaking = (fleet["water_depth_ft"] == 100) & (fleet["rsr"] == 1.7)
    assert ((fleet["ratio"][~breaking] - 1).abs() <= 0.13).sum() == 15
    assert fleet["ratio"][breaking].round(1).between(1.2, 1.7).all()
    far = fleet[(fleet["level"] - fleet["level_deck_constant_rsr_ft"]).abs() > 6]
    assert far[["region", "water_depth_ft", "rsr"]].to_numpy().tolist() == [["Central", 100, 1.7]]
    assert far["level"].item() == pytest.approx(72, abs=1)
