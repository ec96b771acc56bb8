"""Where the seeds and migrations are: inside the package once installed, beside it in a checkout."""

from pathlib import Path

_PACKAGE = Path(__file__).parent
_ROOT = _PACKAGE if (_PACKAGE / "seeds").is_dir() else _PACKAGE.parent

SEEDS = _ROOT / "seeds"
MIGRATIONS = _ROOT / "migrations"
