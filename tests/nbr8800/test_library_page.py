"""The library's page in the docs runs as written, and names all that the library exports."""

import re
from pathlib import Path

import nbr8800

PAGE = (Path(__file__).parents[2] / "docs/reference/library.md").read_text(encoding="utf-8")


def test_the_examples_run(capsys):
    exec("\n".join(re.findall(r"```python\n(.*?)```", PAGE, re.DOTALL)), {})
    assert "VyRd = Vpl/γa1 = 568.78 kN" in capsys.readouterr().out


def test_every_exported_function_is_documented():
    assert [name for name in nbr8800.__all__ if name.islower() and f"`{name}`" not in PAGE] == []
