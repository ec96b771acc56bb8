"""Laying a partial file over a register, by platform id."""

import numpy as np
import pandas as pd

from portfolio.errors import PortfolioError
from portfolio.names import quoted
from portfolio.register.asset_register import REPEAT, Register
from portfolio.register.register_fields import FIELD_NAMES
from portfolio.tables.sheet_reader import SKIPPED_ROW
from portfolio.tables.table import WARNING, Problem, is_blank, sheet_reference

UNMATCHED = "unmatched id"


def _naming_files(register: Register) -> list[Problem]:
    """Its problems, with addresses that still say which workbook once there are two."""
    named = {sheet_reference(c.sheet): sheet_reference(c.sheet_in_file) for c in register.columns}
    parts = (problem.cell.rpartition("!") for problem in register.problems)
    cells = (named.get(sheet, sheet) + mark + cell for sheet, mark, cell in parts)
    return [problem._replace(cell=cell) for problem, cell in zip(register.problems, cells, strict=True)]


def merge(base: Register, update: Register) -> Register:
    """A blank cell keeps the old value. A bad cell replaces it, lest a stale figure be used unawares."""
    target = pd.Index(base.ids).get_indexer(update.ids)
    if (target < 0).all():
        raise PortfolioError(
            f"No id in {update.file_name} matches a platform of the snapshot, so nothing was merged. "
            f"Its first is {quoted(update.ids[0])}, and the snapshot's is {quoted(base.ids[0])}."
        )
    usable = target >= 0
    usable[list(update.errors.get(None, ()))] = False
    offset = max(column.source for column in base.columns) + 1
    values, extras, origins = base.values.copy(), base.extras.copy(), dict(base.origins)
    replaced = set()
    for name in update.fields.intersection(FIELD_NAMES[1:]):
        given = ~is_blank(update.values[name])
        given[list(update.errors.get(name, ()))] = True
        rows = np.flatnonzero(given & usable)
        values.loc[target[rows], name] = update.values[name].to_numpy()[rows]
        for row in rows.tolist():
            source, number = update.place(row, name)
            origins[int(target[row]), name] = source + offset, number
            replaced.add((int(target[row]), name))
    for header in update.extras.columns:
        rows = np.flatnonzero(~is_blank(update.extras[header]) & usable)
        column = extras[header].to_numpy(copy=True) if header in extras else np.full(len(values), None)
        column[target[rows]] = update.extras[header].to_numpy()[rows]
        extras[header] = pd.Series(column, dtype=object)

    problems = [p for p in _naming_files(base) if (p.record, p.field) not in replaced and p.kind != UNMATCHED]
    for problem in _naming_files(update):
        record = (
            int(target[problem.record]) if problem.record is not None and usable[problem.record] else None
        )
        # The counts of rows stay those of the whole register.
        kind = f"{problem.kind} in a merged file" if problem.kind in (REPEAT, SKIPPED_ROW) else problem.kind
        problems.append(problem._replace(record=record, kind=kind))
    for row in np.flatnonzero(target < 0).tolist():
        message = f"{quoted(update.ids[row])} matches no platform of the snapshot, so its row was not used."
        problems.append(
            Problem(WARNING, UNMATCHED, update.cell(row, "platform_id"), message, value=update.ids[row])
        )
    columns = base.columns + [column._replace(source=column.source + offset) for column in update.columns]
    return Register(update.file_name, update.checksum, values, extras, columns, problems, origins)
