"""Rank offshore platforms by their annual probability of failure in a hurricane.

The names in `__all__` are the public interface. Every submodule is internal.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from portfolio._version import __version__
from portfolio.errors import PortfolioError

if TYPE_CHECKING:
    from portfolio.api.basin_api import calibrate_basin
    from portfolio.api.brace_api import calibrate_brace, calibrate_members
    from portfolio.api.database import Database
    from portfolio.api.load_fit_api import fit_load
    from portfolio.api.register_api import assess, read_register, write_template
    from portfolio.api.target_api import calibrate_network, calibrate_target
    from portfolio.tables.read_options import ReadOptions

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
    "ReadOptions": "tables.read_options",
    "fit_load": "api.load_fit_api",
    "calibrate_basin": "api.basin_api",
    **dict.fromkeys(("calibrate_brace", "calibrate_members"), "api.brace_api"),
    **dict.fromkeys(("calibrate_network", "calibrate_target"), "api.target_api"),
    **dict.fromkeys(("assess", "read_register", "write_template"), "api.register_api"),
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'portfolio' has no attribute {name!r}")
    return getattr(import_module(f"portfolio.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return __all__
