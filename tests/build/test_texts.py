"""The whole job on the five real texts.

They are built once, by a process of its own. Two other processes, which order their sets
differently, must come to the same bytes: the one that built the bundled tables for all that the
tables hold, and this one for the notes and the review, which only the texts give.
"""

import os
import pickle
import re
import shutil
import string
import subprocess
import sys
from collections import Counter

import pyoxigraph
import pytest
import rdflib

import classmark
from classmark.build.assemble import assemble, convert_sources
from classmark.conversion import LineRole
from classmark.model import Status
from classmark.project.bundled import bundled_project
from classmark.rdf.concepts import describe_scheme
from classmark.rdf.iris import DEFAULT_BASE, assign_iris
from classmark.rdf.turtle import turtle
from classmark.resources import DATA
from classmark.review import make_review
from classmark.store.manifest import MANIFEST, is_whole, read_manifest

pytestmark = pytest.mark.usefixtures("tables_read_once")

ABRIDGED = "dewey-ar-abridged-11.txt"
WITH_TEXTS = ["ddc-ar11", "ddc-ar21", "udc", "gac"]

#: In a scheme's Turtle: a note's node, or a statement that gives a note or a topic.
NOTE = re.compile(
    r"(?<=\n)<\S+> a cm:Note ;\n(?:\t.*\n)+"
    r"| ;\n\t(?:cm:note|cm:topic|skos:(?:\w*[Nn]ote|example|definition)) .*(?= [;.]\n)"
)
ALL_BUT_SIGNS = f"{string.ascii_letters}{string.digits} ".encode() + bytes(range(128, 256))


@pytest.fixture(scope="module")
def out(shared, tmp_path_factory):
    """The build, which is written only if it conforms."""
    folder = tmp_path_factory.mktemp("texts") / "out"
    command = [sys.executable, "-m", "classmark", "build", "--sources", shared / "sources"]
    unordered = os.environ | {"PYTHONHASHSEED": "random"}
    subprocess.run([*command, "--out", folder], check=True, env=unordered)
    return folder


@pytest.fixture(scope="module")
def specs(shared):
    return bundled_project(shared / "sources").schemes


@pytest.fixture(scope="module")
def converted(specs):
    """Gives a copy of this process's one conversion of a scheme's texts."""
    pickled = {id: pickle.dumps(convert_sources(spec)) for id, spec in specs.items()}
    return lambda spec: pickle.loads(pickled[spec.info.id])


@pytest.fixture(scope="module")
def schemes(specs, converted):
    return {id: assemble(spec, converted(spec)) for id, spec in specs.items()}


def first_difference(ours, theirs):
    """The first two lines that differ, since pytest would take minutes to compare whole files."""
    pairs = zip([*ours.split("\n"), None], [*theirs.split("\n"), None], strict=False)
    return next((pair for pair in pairs if pair[0] != pair[1]), None)


@pytest.mark.parametrize("id", WITH_TEXTS)
def test_a_second_reading_gives_the_same_notes_to_the_byte(out, schemes, id):
    assign_iris(schemes[id], DEFAULT_BASE)
    again = NOTE.findall("".join(turtle(describe_scheme(schemes[id], DEFAULT_BASE))))
    written = NOTE.findall((out / f"{id}.ttl").read_bytes().decode())
    assert len(written) > 100
    assert first_difference("".join(written), "".join(again)) is None


def test_a_second_reading_gives_the_same_review_to_the_byte(out, specs, converted, schemes):
    texts = [each for spec in specs.values() for each in converted(spec)]
    again = make_review(texts, schemes.values()).files
    assert {out / name for name in again} == set((out / "review").iterdir())
    assert [name for name in again if again[name] != (out / name).read_bytes()] == []


def test_the_tables_give_the_same_bytes_less_the_notes(out, build_dir):
    def contents(folder):
        manifest = read_manifest(folder)
        names = [name for name in manifest.files if not name.startswith("review/")]
        files = {name: (folder / name).read_bytes().decode() for name in names}
        manifest.files = dict.fromkeys(names, "")
        manifest.triples |= dict.fromkeys((f"{id}.ttl" for id in WITH_TEXTS), 0)
        return files | {MANIFEST: manifest.as_bytes().decode()}

    from_texts, bundled = contents(out), contents(build_dir)
    assert list(from_texts) == list(bundled)
    for id in WITH_TEXTS:
        from_texts[f"{id}.ttl"] = NOTE.sub("", from_texts[f"{id}.ttl"])
    differing = (name for name in bundled if from_texts[name] != bundled[name])
    assert {name: first_difference(from_texts[name], bundled[name]) for name in differing} == {}


def test_the_notes_are_read_back_as_they_were_converted(out, schemes):
    from_texts = classmark.open_build(out)
    for id in WITH_TEXTS:
        entries = from_texts.scheme(id).entries
        assert entries.keys() == schemes[id].entries.keys()
        for number, entry in entries.items():
            made = schemes[id].entries[number]
            assert (entry.notes, entry.topics) == (made.notes, made.topics)


def test_rapper_and_oxigraph_read_as_many_triples_as_the_manifest_says(out, program):
    counts = read_manifest(out).triples
    for path in out.rglob("*.ttl"):
        said = subprocess.run(
            [program("rapper"), "-i", "turtle", "-c", path], capture_output=True, check=True
        )
        count = int(re.search(rb"returned (\d+) triple", said.stderr)[1])
        assert count == len(set(map(hash, pyoxigraph.parse(path=path)))), path
        assert count == counts.get(path.relative_to(out).as_posix(), count), path


def unlike_the_rest(content):
    """The prefixes, and each description with a character or a line's signs new to the file."""
    seen = set()
    for description in content.split(b" .\n")[:-1]:
        marks = {*description.translate(None, ALL_BUT_SIGNS).split(b"\n"), *description.decode()}
        if description.startswith(b"@prefix") or not marks <= seen:
            seen |= marks
            yield description + b" .\n"


def test_rdflib_reads_every_form_of_statement_alike(out):
    """It is spared the statements that differ only in their words, which would take it minutes."""
    graphs = read_manifest(out).graphs
    for path in out.rglob("*.ttl"):
        content = path.read_bytes()
        if path.relative_to(out).as_posix() in graphs:
            content = b"".join(unlike_the_rest(content))
        count = len(set(pyoxigraph.parse(content, pyoxigraph.RdfFormat.TURTLE)))
        assert len(rdflib.Graph().parse(data=content, format="turtle")) == count > 0, path


def test_the_bundled_tables_are_current(shared, converted, run, tmp_path, monkeypatch):
    monkeypatch.setattr("classmark.tasks.tables.convert_sources", converted)
    assert run("tables", "--sources", shared / "sources", "-o", tmp_path).exit_code == 0
    written, bundled = (
        {path.relative_to(root): path.read_bytes() for path in root.glob("*/*.tsv")}
        for root in (tmp_path, DATA)
    )
    stale = [name for name in written if written[name] != bundled.get(name)]
    assert written
    assert not stale, "run: classmark tables --sources ../shared/sources -o data"


@pytest.mark.parametrize(("id", "part"), [("ddc-ar11", 0), ("ddc-ar21", 0), ("ddc-ar21", 1)])
def test_a_dewey_text_keeps_a_schedules_guarantees(specs, converted, id, part):
    book = converted(specs[id])[part].conversion
    assert max(Counter(entry.notation for entry in book.entries).values()) == 1
    assert all(entry.headings or entry.status is Status.UNUSED for entry in book.entries)
    roles = Counter(account.role for account in book.accounts if account.part != "introduction")
    assert roles[LineRole.NOT_UNDERSTOOD] < 0.005 * roles.total()


def test_the_reference_scores_hold(out, shared):
    scorer = [sys.executable, shared / "score.py", out]
    lines = subprocess.run(scorer, capture_output=True, check=True, text=True).stdout
    scores = [float(score) for score in re.findall(r"([\d.]+) ?%", lines)]
    assert len(scores) >= 9
    assert min(scores) >= 98.5, lines


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (None, "no such file"),
        (b"", "empty"),
        (bytes(range(256)) * 9, "binary|not text"),
        ("gac-unimarc-appendix-d.txt", "is not the text"),
    ],
    ids=["missing", "empty", "binary", "wrong kind"],
)
def test_a_bad_source_is_refused_and_the_last_build_stays(
    content, cause, out, shared, run, tmp_path
):
    sources = shutil.copytree(shared / "sources", tmp_path / "sources")
    (sources / ABRIDGED).unlink()
    if content is not None:
        other = isinstance(content, str)
        (sources / ABRIDGED).write_bytes((sources / content).read_bytes() if other else content)
    before = read_manifest(out)
    result = run("build", "--sources", sources, "--out", out)
    assert result.exit_code == 2
    assert re.search(f"{ABRIDGED}.*({cause})", result.stderr, re.IGNORECASE)
    assert is_whole(out)
    assert read_manifest(out) == before
