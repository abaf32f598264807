"""Write docs/reference.md from the commands' own help and the server's own routes.

python scripts/reference.py
"""

import re
from collections.abc import Iterator
from pathlib import Path

import click
from fastapi.routing import iter_route_contexts

from classmark.cli.main import cli
from classmark.web.app import ROUTERS

PAGE = Path(__file__).parents[1] / "docs" / "reference.md"

INTRODUCTION = """# Reference

Each command as `--help` prints it, and each of the server's [routes](#routes).
`python scripts/reference.py` writes this page from the program.
"""
ROUTES = """## Routes

[Publishing](publishing.md#addresses), the [endpoint](endpoint.md) and the [APIs](apis.md) explain
these, and `/openapi.json` gives the APIs' parameters. Each is under the server's prefix.
`/{path}` answers the IRIs of the schemes, their classes and the other graphs.

| routes | methods |
| --- | --- |"""


def commands() -> Iterator[str]:
    top = click.Context(cli, info_name="classmark", terminal_width=96, **cli.context_settings)
    yield f"```text\n{cli.get_help(top)}\n```\n"
    for name in cli.list_commands(top):
        command = cli.get_command(top, name)
        assert command
        context = click.Context(command, top, name, **command.context_settings)
        yield f"## {name}\n\n```text\n{command.get_help(context)}\n```\n"


def routes() -> Iterator[str]:
    """Give a row for the paths that share their first segment and their methods."""
    methods: dict[str, set[str]] = {}
    for router in ROUTERS:
        for route in iter_route_contexts(router.routes):
            methods.setdefault(re.sub(r":\w+}", "}", route.path), set()).update(route.methods)
    rows: dict[tuple[str, str], list[str]] = {}
    for path in sorted(methods):
        first, _, rest = path[1:].partition("/")
        rows.setdefault((rest and first, ", ".join(sorted(methods[path]))), []).append(path)
    for (_, allowed), paths in rows.items():
        yield f"| `{'`, `'.join(paths)}` | {allowed} |"


def reference() -> str:
    return "\n".join([INTRODUCTION, *commands(), ROUTES, *routes(), ""])


if __name__ == "__main__":
    PAGE.write_text(reference(), encoding="utf-8", newline="\n")
