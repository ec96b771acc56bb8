"""The ways of assessing a platform, a file for each. `method.py` lists the questions that each answers."""

import pandas as pd

from portfolio.assessment.methods.basin import BasinModels
from portfolio.assessment.methods.detailed import Detailed
from portfolio.assessment.methods.generic import Generic
from portfolio.assessment.methods.method import Method

METHODS: tuple[type[Method], ...] = (BasinModels, Detailed, Generic)
"""A platform goes to the first that claims it."""


def method_named(name: str) -> type[Method]:
    return next(method for method in METHODS if method.name == name)


def deck_loaded(table: pd.DataFrame) -> pd.Series:
    """For each row of a run's table, whether its deck's height bears on its Pf."""
    loaded = pd.Series(False, index=table.index)
    for method in METHODS:
        loaded |= (table["method"] == method.name) & method.has_deck_term(table)
    return loaded
