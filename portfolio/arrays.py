"""Array types, and records whose every field has a row per platform."""

from dataclasses import dataclass, fields, replace
from typing import Any, Self, TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.floating[Any]]
Bools: TypeAlias = NDArray[np.bool_]
Ints: TypeAlias = NDArray[np.integer[Any]]
Texts: TypeAlias = NDArray[np.object_]


@dataclass(frozen=True)
class Rows:
    """A record of arrays that share their first axis. Indexing it indexes them all."""

    def __getitem__(self, rows: Ints | Bools | slice) -> Self:
        return replace(self, **{field.name: getattr(self, field.name)[rows] for field in fields(self)})


def spread(values: NDArray[Any], where: Bools, fill: Any = np.nan) -> NDArray[Any]:
    """Values computed for the chosen rows, put back among all rows."""
    result = np.full(len(where), fill, dtype=values.dtype)
    result[where] = values
    return result
