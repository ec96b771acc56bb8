"""SciPy's special functions, loaded on first use. A command that only reads a run never pays for them."""

from collections.abc import Callable
from typing import Any


def _on_first_use(name: str) -> Callable[..., Any]:
    def function(*arguments: Any, **options: Any) -> Any:
        from scipy import special

        return getattr(special, name)(*arguments, **options)

    return function


erfcx = _on_first_use("erfcx")
gammaincinv = _on_first_use("gammaincinv")
log_ndtr = _on_first_use("log_ndtr")
ndtr = _on_first_use("ndtr")
ndtri = _on_first_use("ndtri")
softmax = _on_first_use("softmax")
