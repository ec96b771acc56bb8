"""A storm's name, which files give late, or not at all."""

import re

UNNAMED = "Unnamed"
_STAND_INS = (
    r"unnamed|no ?name|not ?named|unknown|",
    r"invest|genesis\d*",
    r"(twenty|thirty)?[- ]?(one|two|three|four|five|six|seven|eight|nine)?"
    r"|ten|eleven|twelve|(thir|four|fif|six|seven|eigh|nine)teen",
)
"""What a storm goes by before it is named, in the order that it does."""


def _stage(name: str) -> int:
    matches = (stage for stage, pattern in enumerate(_STAND_INS) if re.fullmatch(pattern, name.lower()))
    return next(matches, len(_STAND_INS))


def better_name(old: str, new: str) -> str:
    """The new one, unless it says less."""
    return new if _stage(new) >= _stage(old) else old
