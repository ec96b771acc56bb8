"""Text in several fonts, as its reader takes it: what is struck out is gone, and what is raised is a mark."""

import re
from collections.abc import Sequence
from typing import NamedTuple

RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁽⁾⁺⁻ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻ"
_RAISE = str.maketrans("0123456789()+-abcdefghijklmnoprstuvwxyz", RAISED)
# One letter, or numbers. A longer raised word is part of the text, as in 1st.
_MARK = re.compile(r"[\W\d]*[a-z]?[\W\d]*", re.IGNORECASE)


class TextRun(NamedTuple):
    text: str
    struck: bool | None = None
    """None where it has the cell's own font."""
    raised: bool = False


def runs_at(text: str, changes: Sequence[tuple[int, bool, bool]]) -> list[TextRun]:
    """From the place of each change of font, and whether that font is struck and raised."""
    starts = [start for start, _, _ in changes]
    runs = [TextRun(text[: starts[0]] if starts else text)]
    for (start, struck, raised), end in zip(changes, [*starts[1:], len(text)], strict=False):
        runs.append(TextRun(text[start:end], struck, raised))
    return runs


def seen(runs: Sequence[TextRun], cell_struck: bool) -> tuple[str, bool]:
    """A cell's text, and whether all of it is struck out. Only then is struck text kept."""
    if len(runs) == 1 and runs[0].struck is None and not runs[0].raised:
        return runs[0].text, cell_struck
    standing = [run for run in runs if not (cell_struck if run.struck is None else run.struck)]
    all_struck = not any(run.text.strip() for run in standing)
    kept = runs if all_struck else standing
    pieces = [run.text for run in kept]
    for index, run in enumerate(kept):
        in_a_word = run.text.isalpha() and "".join(pieces[index + 1 : index + 2])[:2].isalpha()
        if run.raised and len(run.text) < 20 and _MARK.fullmatch(run.text) and not in_a_word:
            pieces[index] = run.text.lower().translate(_RAISE)
    text = "".join(pieces)
    return text, all_struck and bool(text.strip())
