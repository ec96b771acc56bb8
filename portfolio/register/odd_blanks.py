"""Blanks that mean something, because nearly every other row has a value."""

from portfolio.arrays import Bools


def odd_blanks(blank: Bools) -> Bools:
    """The blanks, if they are at most a fifth of the rows. A short register may have two, up to a third."""
    count, rows = int(blank.sum()), len(blank)
    return blank & (count <= rows / 5 or count <= min(2, rows / 3))
