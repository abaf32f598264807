"""Nothing that Classmark offers is missing from the manual. `test_docs.py` runs its examples."""

import re
import runpy
from pathlib import Path

import click
import pytest
from fastapi.routing import iter_route_contexts

from classmark.cli.main import cli
from classmark.store.queries import stored_queries
from classmark.web.app import ROUTERS

ROOT = Path(__file__).parents[1]
PAGES = {page.name: page.read_text(encoding="utf-8") for page in (ROOT / "docs").glob("*.md")}
COMMANDS = cli.list_commands(click.Context(cli))


def test_the_reference_is_current():
    written = runpy.run_path(ROOT / "scripts" / "reference.py")["reference"]()
    assert PAGES["reference.md"] == written, "run: python scripts/reference.py"


@pytest.mark.parametrize("name", COMMANDS)
def test_a_command_is_explained_and_each_of_its_options_described(name):
    assert any(f"classmark {name}" in PAGES[page] for page in PAGES.keys() - {"reference.md"})
    section = PAGES["reference.md"].split(f"\n## {name}\n")[1].split("\n## ")[0]
    for option in cli.get_command(click.Context(cli), name).params:
        if isinstance(option, click.Option):
            assert option.help, option.opts
            assert {*option.opts} <= {*re.findall(r"-[\w-]+", section)}


def test_every_route_is_listed():
    paths = {route.path for router in ROUTERS for route in iter_route_contexts(router.routes)}
    assert {"/sparql", "/api/explain", "/-/shelf-list"} < paths
    listed = re.findall("`(/.*?)`", PAGES["reference.md"])
    assert {re.sub(r":\w+}", "}", path) for path in paths} - {*listed} == set()


def test_every_stored_query_is_listed():
    assert [name for name in stored_queries() if f"`{name}`" not in PAGES["queries.md"]] == []


def test_the_readme_leads_to_every_page():
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    assert [name for name in PAGES if f"(docs/{name})" not in readme] == []


def test_the_rows_shown_to_contributors_are_in_their_files():
    guide = (ROOT / "CONTRIBUTING.md").read_text(encoding="utf-8")
    shown = re.findall(r"`(data/\S+\.tsv)`.*\n\n\| (.*) \|\n.*\n\| (.*) \|", guide)
    assert len(shown) == 2
    for file, columns, cells in shown:
        lines = (ROOT / file).read_text(encoding="utf-8").splitlines()
        header, *rows = (line.split("\t") for line in lines if not line.startswith("#"))
        wanted = set(zip(columns.split(" | "), cells.split(" | "), strict=True))
        assert any(wanted <= set(zip(header, row, strict=False)) for row in rows), cells
