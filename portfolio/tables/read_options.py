"""What a user can tell the reader about a file."""

import datetime as dt
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from portfolio.errors import PortfolioError


@dataclass(frozen=True, kw_only=True)
class ReadOptions:
    """What to tell the reader about a file that leaves a doubt.

    Args:
        sheets: The sheets to read, where several could be meant.
        mapping: From a header, or "column D", to a field's name or "ignore".
        units: "ft" or "m", for lengths that state no unit.
        decimal: "point" or "comma", for numbers such as 1,250 that could be read either way.
        date_order: "dmy" or "mdy", for dates such as 01/02/2024.
        encoding: For a text file that is neither UTF-8, UTF-16 nor Windows-1252.
    """

    sheets: Sequence[str] = ()
    mapping: Mapping[str, str] = field(default_factory=dict)
    units: str | None = None
    decimal: str | None = None
    date_order: str | None = None
    encoding: str | None = None

    def __post_init__(self) -> None:
        if isinstance(self.sheets, str):
            object.__setattr__(self, "sheets", (self.sheets,))
        try:
            "".encode(self.encoding or "utf-8")
        except (LookupError, ValueError):
            raise PortfolioError(
                f"{self.encoding!r} is not an encoding. Give one such as cp1251 or gbk."
            ) from None
        for name, allowed in (("units", "ft m"), ("decimal", "point comma"), ("date_order", "dmy mdy")):
            if getattr(self, name) not in (None, *allowed.split()):
                raise PortfolioError(
                    f"{name} must be {' or '.join(allowed.split())}, not {getattr(self, name)!r}."
                )


@dataclass(frozen=True)
class Context:
    """What the program knows that bears on reading a file."""

    remembered: Mapping[str, str] = field(default_factory=dict)
    """Earlier uses of --map for this portfolio."""
    as_of: dt.date = field(default_factory=dt.date.today)
