"""The manual's Python code runs as it stands."""

import re
from pathlib import Path

import pytest
from conftest import EXAMPLES, ROOT, generate_projects


@pytest.mark.filterwarnings("error::takt.TaktWarning")
@pytest.mark.parametrize(
    ("page", "printed"),
    [("README.md", "8 "), ("docs/python.md", "optimal 8"), ("docs/experiments.md", "\\begin{table}")],
)
def test_a_pages_code_runs(page, printed, capsys):
    Path("examples").symlink_to(EXAMPLES)
    generate_projects("instances", 2, tasks=6)
    exec("".join(re.findall(r"```python\n(.*?)```", (ROOT / page).read_text(), re.DOTALL)), {})
    assert capsys.readouterr().out.startswith(printed)
