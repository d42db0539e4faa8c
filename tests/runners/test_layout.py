"""The direction of includes, which docs/architecture.md promises."""

import graphlib
import re
from collections import defaultdict
from itertools import product
from pathlib import Path

import pytest
from conftest import PROBLEMS, ROOT

LAYERS = ["framework", "operators", "problems", "runners", "takt"]


def includes_under(root):
    """Each pair of a source and a header of the project that it includes."""
    sources = [path for layer in LAYERS for path in (root / layer).rglob("*.[ch]pp")]
    return [
        (source.relative_to(root), Path(header))
        for source in sources
        for header in re.findall(r'^#include "(.+)"', source.read_text(), re.MULTILINE)
    ]


def folder_loop(includes):
    """Folders that include each other, directly or through others. A folder counts alone, and with its subfolders."""
    for depth in range(1, 5):
        graph = defaultdict(set)
        for source, header in includes:
            own, other = ("/".join(path.parent.parts[:depth]) for path in (source, header))
            if own != other:
                graph[own].add(other)
        try:
            graphlib.TopologicalSorter(graph).prepare()
        except graphlib.CycleError as error:
            return set(error.args[1])
    return set()


@pytest.fixture(scope="module")
def includes():
    found = includes_under(ROOT)
    assert len(found) > 1000
    return found


def test_no_two_folders_include_each_other(includes):
    assert folder_loop(includes) == set()


def test_a_loop_of_folders_would_be_found():
    def loop(*pairs):
        return folder_loop([(Path(source), Path(header)) for source, header in pairs])

    assert loop(("f/a/x.cpp", "f/b/y.hpp"), ("f/b/y.hpp", "f/c/z.hpp")) == set()
    assert loop(("f/a/x.cpp", "f/a/b/y.hpp"), ("f/a/b/y.cpp", "f/a/x.hpp")) == {"f/a", "f/a/b"}
    assert loop(("f/a/m/x.cpp", "f/b/y.hpp"), ("f/b/y.hpp", "f/a/n/z.hpp")) == {"f/a", "f/b"}


def test_includes_point_from_the_runners_to_the_framework(includes):
    assert [pair for pair in includes if LAYERS.index(pair[0].parts[0]) < LAYERS.index(pair[1].parts[0])] == []


def test_no_problem_includes_another_and_what_they_share_includes_none(includes):
    folders = {(source.parts[:2], header.parts[:2]) for source, header in includes}
    for own, other in product([*PROBLEMS, "common"], PROBLEMS):
        assert own == other or (("problems", own), ("problems", other)) not in folders


def test_the_exact_solver_knows_no_representation(includes):
    used = {header.parts[1] for source, header in includes if source.parts[:2] == ("framework", "exact")}
    assert "exact" in used
    assert not used & {"schedule", "crew", "line"}


def test_takt_itself_uses_no_released_path(includes):
    assert [pair for pair in includes if not (ROOT / pair[1]).exists()] == []
