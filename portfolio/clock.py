"""The time, as the database stores it."""

import datetime as dt


def now() -> dt.datetime:
    """UTC, in whole seconds, with no zone attached."""
    return dt.datetime.now(dt.UTC).replace(microsecond=0, tzinfo=None)
