"""Every command and Python example in the README and the docs runs, page by page and in order.

A block that needs the source texts, a server or a triple store says so in a comment before it.
A text block straight after a block of commands is what the last one prints; "…" is any text.
"""

import asyncio
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import httpx
import pytest
import uvicorn

pytestmark = pytest.mark.usefixtures("tables_read_once")

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(
    r"(?:<!-- needs: (\w+) -->\n+)?```(sh|python)\n(.*?)```(?:\n\n```text\n(.*?)```)?", re.DOTALL
)

#: The shell that runs a block: it stops at any failure, and its `classmark` is this one.
SHELL = """
set -eo pipefail
classmark() { "$0" -m classmark "$@"; }
curl() { command curl --fail --silent --show-error --noproxy '*' "$@"; }
"""


def blocks(page):
    return BLOCK.findall(page.read_text(encoding="utf-8"))


def groups():
    """A page's plain blocks run together, and so do those with one need."""
    for page in PAGES:
        for needs in dict.fromkeys(needs for needs, *_ in blocks(page)):
            yield pytest.param(page, needs, id=f"{page.stem} {needs}".strip())


def run_in_shell(script):
    subprocess.run(["bash", "-c", SHELL + script, sys.executable], check=True)


def serve_first_page(words, run):
    """Run `classmark serve` on a free loopback port, until its first page has come."""
    statuses = []

    async def ask(server):
        port = server.servers[0].sockets[0].getsockname()[1]
        address = f"http://127.0.0.1:{port}"
        page = await asyncio.to_thread(httpx.get, address, timeout=120, trust_env=False)
        statuses.append(page.status_code)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(uvicorn.Server, "main_loop", ask)
        patch.setattr(uvicorn.Config, "configure_logging", lambda config: None)
        result = run(*words, "--host", "127.0.0.1", "--port", 0)
    assert (result.exit_code, statuses) == (0, [200]), result.output


def run_line(line, run):
    words = shlex.split(line, comments=True)
    if words[0] == "make":  # CI's own commands, which would run this test again
        makefile = (ROOT / "Makefile").read_text(encoding="utf-8")
        assert all(f"\n{target}:" in makefile for target in words[1:])
    elif words[:2] == ["classmark", "serve"]:
        serve_first_page(words[1:], run)
    elif words[0] != "classmark" or {"|", "<", ">"} & set(words):
        run_in_shell(line)
    else:
        result = run(*words[1:])
        assert result.exit_code == 0, f"{line}\n{result.output}"
        return result.output
    return ""


def check_printed(shown, printed):
    for line in shown.splitlines():
        pattern = ".*".join(map(re.escape, line.split("…")))
        assert re.search(pattern, printed), f"{line}\nis not in\n{printed}"


def provide(needs, request):
    """Meet a block's need, and give the addresses that stand for those which it names."""
    if needs == "shared":
        Path("../shared").symlink_to(request.getfixturevalue("shared"))
    elif needs == "server":
        request.getfixturevalue("program")("curl")
        return {"http://localhost:8000": request.getfixturevalue("server")}
    elif needs == "store":
        return {"http://localhost:8890": request.getfixturevalue("virtuoso")}
    else:
        assert not needs
    return {}


@pytest.mark.parametrize(("page", "needs"), list(groups()))
def test_the_commands_of_a_page_run(page, needs, build_dir, tmp_path, monkeypatch, run, request):
    work = shutil.copytree(ROOT / "docs" / "examples", tmp_path / "work")
    monkeypatch.chdir(work)
    found = [block for need, *block in blocks(page) if need == needs]
    if not any(re.search("classmark build(?!.*--out)", text) for _, text, _ in found):
        (work / "rdf_out").symlink_to(build_dir)  # only where nothing would replace it
    addresses, names = provide(needs, request), {}
    for language, text, shown in found:
        for named, address in addresses.items():
            text = text.replace(named, address)
        if language == "python":
            exec(text, names)
            continue
        for line in filter(None, text.replace("\\\n", " ").splitlines()):
            printed = run_line(line.replace(".venv/bin/", ""), run)
        check_printed(shown, printed)


def anchors(page):
    text = re.sub(r"(?s)```.*?```", "", page.read_text(encoding="utf-8"))
    headings = re.findall(r"(?m)^#+ (.*)", text)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_links_of_a_page_lead_to_files_and_their_sections(page):
    prose = re.sub(r"(?s)```.*?```|`[^`]*`", "", page.read_text(encoding="utf-8"))
    for file, section in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose):
        target = page.parent / (file or page.name)
        assert target.exists()
        assert not section or section in anchors(target), f"{file}#{section}"
