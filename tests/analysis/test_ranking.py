import pandas as pd
import pytest

import portfolio
from tests.support import GENERIC, by_id, frame, one


def test_equal_pfs_share_a_rank_and_go_by_id_and_the_unassessed_come_last():
    rsrs = {"Z": 1.2, "N": None, "B": 1.200001, "C": 2.0, "A": 1.5}
    table = portfolio.assess(
        frame(*(GENERIC | {"platform_id": id_, "rsr": rsr} for id_, rsr in rsrs.items()))
    )
    assert table["platform_id"].tolist() == ["B", "Z", "A", "C", "N"]
    assert table["rank"].tolist() == [1, 1, 3, 4, pd.NA]
    assert any("worst 2 platforms tie" in finding for finding in table.attrs["findings"])


def test_ranking_by_the_studys_figure_can_reverse_the_order():
    fleet = frame(GENERIC | {"rsr": 1.21}, GENERIC | {"rsr": 1.23})
    assert portfolio.assess(fleet)["platform_id"].tolist() == ["A", "B"]
    assert portfolio.assess(fleet, rank_by="study")["platform_id"].tolist() == ["B", "A"]


def test_ranking_by_risk_keeps_platforms_that_have_no_consequence():
    fleet = frame(
        GENERIC | {"consequence": 1e6}, GENERIC | {"rsr": 1.7, "consequence": 1e9}, GENERIC | {"rsr": 0.8}
    )
    table = portfolio.assess(fleet, rank_by="risk")
    assert list(zip(table["platform_id"], table["rank"], strict=True)) == [("B", 1), ("A", 2), ("C", 3)]
    assert table["expected_annual_loss"][1] == pytest.approx(3992, rel=1e-3)


def test_gulf_and_north_sea_platforms_make_one_ranking_with_a_note_on_scales():
    fleet = frame({"region": "Northern North Sea", "rsr": 1.486}, GENERIC, {"region": "NW Shelf", "rsr": 1.1})
    table = portfolio.assess(fleet)
    assert table["platform_id"].tolist() == ["C", "B", "A"]
    assert table["method"].tolist() == ["basin", "generic", "basin"]
    assert table["flags"][0] == ["extrapolated"]
    assert table["pf"][2] == pytest.approx(5e-4, rel=0.01)
    assert one(region="NNS", rsr=1.479)["pf_study"] == pytest.approx(5e-4, rel=0.01)
    assert any("scales differ" in finding for finding in table.attrs["findings"])


def test_a_gulf_platform_never_uses_the_basin_model():
    assert one(**GENERIC | {"region": "Gulf of Mexico", "longitude": -88})["method"] == "generic"
    assert one(**GENERIC | {"region": "Gulf of Mexico"})["verdict"] == "not assessed"


def test_each_platform_is_held_to_its_own_categorys_target():
    sea = {"region": "Southern North Sea", "rsr": 1.5}
    fleet = frame(
        *(GENERIC | {"exposure_category": c} for c in ("L-1", "A1", "L2", "a3", None, "X")),
        *(sea | {"exposure_category": c} for c in ("L1", "L2", "L3")),
    )
    usual = by_id(portfolio.assess(fleet, threshold="exposure")).sort_index()
    assert usual["threshold"].tolist() == [5e-4, 5e-4, 1e-3, 2e-3, 3e-3, 3e-3, 3e-5, 5e-4, 3e-3]
    assert usual["verdict"]["F"] == "not assessed"
    own = by_id(portfolio.assess(fleet, threshold="exposure", exposure_targets={"gulf:L2": 1e-2, "L1": 1e-4}))
    assert own["threshold"][["A", "C", "G", "H"]].tolist() == [1e-4, 1e-2, 1e-4, 5e-4]
    assert own["verdict"]["C"] == "below"
