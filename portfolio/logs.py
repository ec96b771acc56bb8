"""The one logger, `portfolio`. Its messages are worded for whoever called."""

import logging

from portfolio.python_terms import for_caller


def _reworded(record: logging.LogRecord) -> bool:
    record.msg, record.args = for_caller(record.getMessage()), ()
    return True


log = logging.getLogger("portfolio")
log.addFilter(_reworded)
