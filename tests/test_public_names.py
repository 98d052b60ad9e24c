"""Every released name imports from where it was, and takes the calls that it took."""

import inspect
import pkgutil
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
LINES = (ROOT / "tests" / "public_names.txt").read_text(encoding="utf-8").splitlines()
RELEASED = dict(line.partition("(")[::2] for line in LINES if not line.startswith("#"))


def parameters(function):
    """The name and kind of each, and whether it must be given."""
    listed = inspect.signature(function).parameters.values()
    return [(one.name, one.kind, one.default is one.empty) for one in listed]


@pytest.mark.parametrize("name", RELEASED)
def test_a_released_name_keeps_its_place_and_its_parameters(name):
    found = pkgutil.resolve_name(name)
    if RELEASED[name]:
        released = parameters(eval(f"lambda {RELEASED[name][:-1]}: None"))
        now = parameters(found)
        placed = [one for one in released if one[1] != inspect.Parameter.KEYWORD_ONLY]
        assert now[: len(placed)] == placed
        assert set(released) <= set(now)
        assert not any(required for _name, _kind, required in set(now) - set(released))


def test_what_the_packages_export_is_what_is_pinned():
    exported = set()
    for top, package in (
        (ROOT, "ifccheck"),
        (ROOT / "rules", "nbr8800"),
        (ROOT / "rules", "nbr14762"),
        (ROOT / "rules", "nbr6123"),
    ):
        for path in (top / package).rglob("__init__.py"):
            module = ".".join(path.parent.relative_to(top).parts)
            names = getattr(pkgutil.resolve_name(module), "__all__", ())
            exported |= {f"{module}:{name}" for name in names}
    # These modules are public whole, and have no `__all__`.
    whole = tuple(f"nbr8800.{name}:" for name in ("actions", "combinations", "deflection", "wind"))
    pinned = {name for name in RELEASED if "." not in name.partition(":")[2]}
    assert exported == {name for name in pinned if not name.startswith(whole)}
