"""Every command and Python example in the README and the docs runs, page by page and in order.

A block that needs the source texts, a server or a triple store says so in a comment before it.
A text block straight after a block of commands is what the last one prints; "…" is any text.
"""

import re
import shlex
import shutil
import socket
import subprocess
import sys
import time
import urllib.request
from contextlib import contextmanager
from pathlib import Path

import pytest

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


@contextmanager
def served(words):
    """The address of `classmark serve`, on a free loopback port, once its first page has come."""
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    address, loopback = f"http://127.0.0.1:{port}", ["--host", "127.0.0.1", "--port", str(port)]
    with subprocess.Popen([sys.executable, "-m", *words, *loopback]) as server:
        try:
            while True:
                assert server.poll() is None, f"{shlex.join(words)} ended"
                with socket.socket() as probe:
                    if not probe.connect_ex(("127.0.0.1", port)):
                        break
                time.sleep(0.1)
            direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
            with direct.open(address, timeout=120) as page:
                assert page.status == 200
            yield address
        finally:
            server.terminate()


def run_line(line, run):
    words = shlex.split(line, comments=True)
    if words[0] == "make":  # CI's own commands, which would run this test again
        makefile = (ROOT / "Makefile").read_text(encoding="utf-8")
        assert all(f"\n{target}:" in makefile for target in words[1:])
    elif words[:2] == ["classmark", "serve"]:
        with served(words):
            pass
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


def run_with(needs, script, request):
    if needs == "shared":
        Path("../shared").symlink_to(request.getfixturevalue("shared"))
        run_in_shell(script)
    elif needs == "server":
        request.getfixturevalue("program")("curl")
        with served(["classmark", "serve"]) as address:
            run_in_shell(script.replace("http://localhost:8000", address))
    else:
        assert needs == "store"
        address = request.getfixturevalue("virtuoso")
        run_in_shell(script.replace("http://localhost:8890", address))


@pytest.mark.parametrize(("page", "needs"), list(groups()))
def test_the_commands_of_a_page_run(page, needs, build_dir, tmp_path, monkeypatch, run, request):
    work = shutil.copytree(ROOT / "docs" / "examples", tmp_path / "work")
    monkeypatch.chdir(work)
    found = [block for need, *block in blocks(page) if need == needs]
    if not any(re.search("classmark build(?!.*--out)", text) for _, text, _ in found):
        (work / "rdf_out").symlink_to(build_dir)  # only where nothing would replace it
    if needs:
        run_with(needs, "".join(text for _, text, _ in found), request)
        return
    names = {}
    for language, text, shown in found:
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
