"""The coast of the Gulf of Mexico, from Natural Earth (public domain)."""

from functools import cache

import numpy as np
import pandas as pd

from portfolio.arrays import Floats
from portfolio.resources import SEEDS

CREDIT = "Coastline from Natural Earth."


@cache
def coastline() -> tuple[Floats, Floats]:
    """Longitudes and latitudes, as one line. A latitude of NaN lifts the pen."""
    points = pd.read_csv(SEEDS / "gulf_coast.csv")
    breaks = np.flatnonzero(np.diff(points["line"])) + 1
    longitude, latitude = points["longitude"].to_numpy(), points["latitude"].to_numpy()
    return np.insert(longitude, breaks, longitude[breaks]), np.insert(latitude, breaks, np.nan)
