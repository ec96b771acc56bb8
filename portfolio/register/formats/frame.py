"""A DataFrame as a sheet, so that the Python API checks its input as the commands check a file."""

import numpy as np
import pandas as pd

from portfolio.register.formats.sheet import Sheet, from_rows


def read(frame: pd.DataFrame, name: str) -> Sheet:
    if any(frame.index.names):
        frame = frame.reset_index()
    cells = frame.astype(object).where(frame.notna(), "").to_numpy().tolist()
    rows = [[value.item() if isinstance(value, np.generic) else value for value in row] for row in cells]
    scalars = [
        [str(value) if isinstance(value, list | dict | set | tuple) else value for value in row]
        for row in rows
    ]
    return from_rows(name, [[str(column) for column in frame.columns], *scalars])
