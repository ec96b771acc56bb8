"""One operator's part of a run."""

import pandas as pd

from portfolio.arrays import Bools
from portfolio.errors import PortfolioError
from portfolio.names import key, quoted, suggestion
from portfolio.tables.table import texts


def operator_named(table: pd.DataFrame, wanted: str) -> str:
    """The operator as the register spells it. Case and punctuation matter only between two that differ so."""
    known = sorted(set(texts(table["operator"])) - {""})
    if wanted in known:
        return wanted
    alike = [name for name in known if key(name) == key(wanted)]
    if len(alike) == 1:
        return alike[0]
    if not known:
        raise PortfolioError("The register names no operators, so --operator cannot choose one.")
    holding = alike or [name for name in known if key(wanted) and key(wanted) in key(name)]
    hint = f" Did you mean {' or '.join(map(quoted, holding[:3]))}?" if holding else suggestion(wanted, known)
    raise PortfolioError(f"No standing platform has the operator {quoted(wanted)}.{hint}")


def operated_by(table: pd.DataFrame, wanted: str) -> Bools:
    return texts(table["operator"]) == operator_named(table, wanted)
