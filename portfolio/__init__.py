"""Rank offshore platforms by their annual probability of failure in a hurricane.

The names in `__all__` are the public interface. Every submodule is internal.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from portfolio._version import __version__
from portfolio.errors import PortfolioError

if TYPE_CHECKING:
    from portfolio.api.basins import calibrate_basin
    from portfolio.api.braces import calibrate_brace, calibrate_members
    from portfolio.api.consequences import calibrate_network, calibrate_target
    from portfolio.api.database import Database
    from portfolio.api.loads import fit_load
    from portfolio.api.registers import assess, read_register, write_template
    from portfolio.register.options import ReadOptions

__all__ = [
    "Database",
    "PortfolioError",
    "ReadOptions",
    "__version__",
    "assess",
    "calibrate_basin",
    "calibrate_brace",
    "calibrate_members",
    "calibrate_network",
    "calibrate_target",
    "fit_load",
    "read_register",
    "write_template",
]

# Loaded on first use, so that `portfolio --help` does not wait for pandas.
_HOMES = {
    "Database": "api.database",
    "ReadOptions": "register.options",
    "fit_load": "api.loads",
    "calibrate_basin": "api.basins",
    **dict.fromkeys(("calibrate_brace", "calibrate_members"), "api.braces"),
    **dict.fromkeys(("calibrate_network", "calibrate_target"), "api.consequences"),
    **dict.fromkeys(("assess", "read_register", "write_template"), "api.registers"),
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'portfolio' has no attribute {name!r}")
    return getattr(import_module(f"portfolio.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return __all__
