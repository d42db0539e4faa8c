"""The manual's links, and the files that it names."""

import re

import pytest
from conftest import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def anchors(page):
    headings = re.findall(r"^#+ (.+)", page.read_text(), re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_link_and_path_leads_somewhere(page):
    text = page.read_text()
    prose = re.sub(r"```.*?```", "", text, flags=re.DOTALL)
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose):
        target = page.parent / path if path else page
        assert target.exists(), path
        assert not anchor or anchor in anchors(target), (path, anchor)
    for path in re.findall(r"`((?:framework|operators|problems|runners|cmake|configs)/[\w./]*)`", text):
        assert (ROOT / path).exists(), path


def test_the_readme_leads_to_every_page():
    readme = PAGES[0].read_text()
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in readme] == []


def test_the_code_that_extending_shows_is_that_of_the_tutorial():
    compiled = "".join(file.read_text() for file in (ROOT / "examples/tutorial").glob("*.cpp"))
    shown = re.findall(r"```cpp\n(class .*?)```", (ROOT / "docs/extending.md").read_text(), re.DOTALL)
    assert len(shown) == 3
    assert [code for code in shown if code not in compiled] == []
