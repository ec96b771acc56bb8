"""A question about one portfolio, snapshot or period gets nothing of its neighbours'."""

import pytest

from portfolio import PortfolioError
from tests.support import GENERIC, frame, write


def test_a_portfolio_sees_only_its_own_snapshots_and_runs(db):
    """Later ones, with names on either side of its own, have the same ids."""
    for name, year, rsrs in (("m", 2020, [1.2]), ("m", 2021, [1.5, 2]), ("a", 2022, [3]), ("z", 2023, [4])):
        fleet = frame(*(GENERIC | {"rsr": rsr} for rsr in rsrs))
        db.import_register(fleet, portfolio=name, as_of=f"{year}-01-01")
        db.assess(portfolio=name)
    snapshots = db.snapshots(portfolio="m")
    assert snapshots[["snapshot", "platforms", "runs"]].values.tolist() == [[1, 1, 1], [2, 2, 1]]
    assert db.runs(portfolio="m")["run"].tolist() == [1, 2]
    assert db.rank(portfolio="m")["rsr"].tolist() == [1.5, 2]
    assert db.trend(portfolio="m", platform="A")["rsr"].tolist() == [1.2, 1.5]
    counts = db.portfolios()[["portfolio", "snapshots", "runs"]]
    assert sorted(counts.values.tolist()) == [["a", 1, 1], ["m", 2, 2], ["z", 1, 1]]


def test_a_platforms_trend_takes_each_runs_own_record_of_it(db):
    platforms = [GENERIC | {"platform_id": "A", "deck_height_ft": 40}, GENERIC | {"platform_id": "B"}]
    db.import_register(frame(*platforms), as_of="2020-01-01")
    db.assess()
    db.import_register(frame(platforms[1], platforms[0] | {"deck_height_ft": 60}), as_of="2021-01-01")
    db.assess()
    assert db.trend(platform="A")["deck_height_ft"].tolist() == [40, 60]


@pytest.mark.parametrize(
    ("years", "period"),
    [("2008,2012", "2000 to 2008"), ("1990,1998", "1990 to 1999"), ("2001,2008", "2000 to 2008")],
)
def test_new_exposure_that_is_one_year_out_is_refused(lite, years, period):
    with pytest.raises(PortfolioError, match=f"only part of the stored period {period}"):
        lite.import_history(write("h.csv", f"first_year,last_year,platform_years\n{years},100\n"))


def test_exposure_for_exactly_a_stored_period_replaces_that_one_alone(lite):
    lite.import_history(write("h.csv", "first_year,last_year,platform_years\n2000,2008,40000\n"))
    assert lite.history(summary=True)["platform_years"].item() == pytest.approx(89_500 - 32_000 + 40_000)


def test_a_number_too_large_for_the_database_is_simply_not_there(db):
    with pytest.raises(PortfolioError, match="no run 10000000000000000000000"):
        db.rank(10**22)
    with pytest.raises(PortfolioError, match="no snapshot 10000000000000000000000"):
        db.withdraw(snapshot=10**22)


def test_a_target_of_ones_own_can_be_corrected_and_leaves_the_others(db):
    db.save_target("Ours", 1e-3)
    db.save_target("Theirs", 5e-3)
    db.save_target("ours", 2e-3)
    assert (db.target("Ours"), db.target("Theirs")) == (2e-3, 5e-3)
