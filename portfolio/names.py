"""Names and numbers as people write them: comparing the one, and putting both into messages."""

import difflib
import unicodedata
from collections.abc import Iterable


def key(name: str) -> str:
    """A name without its case, spacing and punctuation."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKC", name).casefold()))


def nearest(name: str, known: Iterable[str], count: int = 3, cutoff: float = 0.6) -> list[str]:
    """The known names most like this one, best first."""
    by_key = {key(candidate): candidate for candidate in known}
    return [by_key[match] for match in difflib.get_close_matches(key(name)[:200], by_key, count, cutoff)]


def suggestion(name: str, known: Iterable[str], cutoff: float = 0.6) -> str:
    """A sentence, with its leading space, that offers the nearest names; empty if none is near."""
    matches = nearest(name, known, cutoff=cutoff)
    return f" Did you mean {' or '.join(map(quoted, matches))}?" if matches else ""


def quoted(text: object, limit: int = 60) -> str:
    """A user's text in quotation marks, short enough for a message."""
    shown = " ".join(str(text).split())
    return f'"{shown if len(shown) <= limit else shown[: limit - 3] + "..."}"'


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def in_e(value: float, decimals: int = 2) -> str:
    """A probability as engineers write it: 2.66e-3."""
    digits, power = f"{value:.{decimals}e}".split("e")
    return f"{digits}e{int(power)}"
