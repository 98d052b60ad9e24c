"""BLAS rounds a product differently when threads share it, so numpy's is held to one."""

from collections.abc import Callable
from functools import cache, wraps
from typing import ParamSpec, TypeVar

from threadpoolctl import ThreadpoolController

_Given = ParamSpec("_Given")
_Found = TypeVar("_Found")


def on_one_thread(solve: Callable[_Given, _Found]) -> Callable[_Given, _Found]:
    """`solve`, with results that do not depend on the number of cores."""

    @wraps(solve)
    def held(*args: _Given.args, **kwargs: _Given.kwargs) -> _Found:
        with _blas().limit(limits=1):
            return solve(*args, **kwargs)

    return held


@cache
def _blas() -> ThreadpoolController:
    """To find the library takes milliseconds; to limit it, microseconds."""
    return ThreadpoolController().select(user_api="blas")
