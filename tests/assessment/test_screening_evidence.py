"""The screen on the agencies' own files: the figures of the validation page."""

import numpy as np
import pandas as pd
import pytest

import portfolio
from tests.support import by_id, public_file

EXPORT = "bsee_platform_structures.csv"


@pytest.fixture(scope="module")
def ever_built():
    """Every structure of the export with its screening figure, as if none had been removed."""
    platforms = portfolio.read_register(public_file(EXPORT)).platforms
    figures = by_id(portfolio.assess(platforms.drop(columns="removed")))["screening_pf"]
    return by_id(platforms).assign(screening_pf=figures).dropna(subset="screening_pf")


def test_the_standing_fleet(db):
    db.import_register(public_file(EXPORT))
    run = db.assess().iloc[0]
    assert run[["assessed", "screened", "screened_over_threshold"]].tolist() == [0, 1597, 289]
    assert run["screening_losses"] == pytest.approx(3.70, abs=0.005)


def test_the_losses_of_1979_to_2008(ever_built):
    start = pd.to_datetime(ever_built["installed"]).clip(lower=pd.Timestamp("1979-01-01"))
    end = (
        pd.to_datetime(ever_built["removed"])
        .fillna(pd.Timestamp("2100"))
        .clip(upper=pd.Timestamp("2009-01-01"))
    )
    years = ((end - start).dt.days / 365.25).clip(lower=0)
    assert (years * ever_built["screening_pf"]).sum() == pytest.approx(234, abs=1)


def test_the_losses_of_2005_by_decade_of_installation(lite, ever_built):
    lite.import_register(public_file(EXPORT))
    lite.import_storms(public_file("hurdat2-1851-*.txt"))
    tables = pd.concat(map(lite.storm_exposure, ("Katrina 2005", "Rita 2005")))
    struck = ever_built[ever_built.index.isin(tables["platform_id"][tables["wind_band_kn"] == 64])]
    decade = np.digitize(pd.to_datetime(struck["installed"]).dt.year, [1970, 1980, 1990, 2000])
    shares = 113 * struck["screening_pf"].groupby(decade).sum() / struck["screening_pf"].sum()
    assert shares.tolist() == pytest.approx([58, 23, 10, 15, 7], abs=0.6)
