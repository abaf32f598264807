"""Ten times the concepts and the mappings: the bundled schemes, and a made-up one in Dewey.

This needs about 10 GB of memory and a quarter of an hour. `--times 3` is lighter.
"""

import random
import sys
import tempfile
from pathlib import Path

from measure import CLASSMARK, cost, options
from web import measure

import classmark
from classmark.crosswalk.sssom import format_sssom
from classmark.model import Mark, Match, Relation
from classmark.notation.dewey import from_digits
from classmark.text.tsv import format_table

GROUNDS = "UnspecifiedMatching", 0.9, "made up"
BUILD = """
import sys
from pathlib import Path
from classmark.build.pipeline import make_build
from classmark.model import SchemeInfo
from classmark.project.bundled import bundled_project
from classmark.project.spec import SchemeSpec
project = bundled_project()
for tables in map(Path, sys.argv[2:]):
    project.schemes["large"] = SchemeSpec(SchemeInfo("large", "dewey", "ar"), tables=[tables])
    project.mappings.append(tables.with_suffix(".sssom.tsv"))
make_build(Path(sys.argv[1]), project)
"""


def made_up_numbers(count: int) -> list[str]:
    digits = [str(n) for n in range(100, 1000)]
    for parent in digits:
        if len(digits) < count:
            digits += (parent + str(n) for n in range(1, 7))
    return [from_digits(number) for number in digits[:count]]


def write_tables(folder: Path, numbers: list[str], build: classmark.Build) -> None:
    """Give the classes real words, and references as dense as the real."""
    chance = random.Random(1876)
    arabic, english = (
        [word for e in build.scheme(id).entries.values() for word in e.heading(lang).split()]
        for id, lang in (("ddc-ar11", "ar"), ("ddc", "en"))
    )
    classes = [
        (number, *(" ".join(chance.sample(words, 3)) for words in (arabic, english)))
        for number in numbers
    ]
    referring = chance.sample(numbers, len(numbers) // 5)
    references = [(number, "see", chance.choice(numbers)) for number in referring]
    folder.mkdir(parents=True)
    for kind, columns, rows in (
        ("classes", ("notation", "heading@ar", "heading@en"), classes),
        ("references", ("notation", "kind", "target"), references),
    ):
        (folder / f"{kind}.tsv").write_text(format_table(kind, columns, rows), encoding="utf-8")


def write_mappings(path: Path, numbers: list[str], count: int, build: classmark.Build) -> None:
    """Map the first numbers to the class of ddc that is the same, or the nearest above."""
    ddc, rows = build.numbers("ddc"), []
    for number in numbers:
        other = number if number in ddc.entries else ddc.outline.nearest(number)
        if other and not ddc.is_unused(other) and len(rows) < count:
            relation = Relation("closeMatch" if other == number else "broadMatch")
            rows.append(Match("large", number, relation, "ddc", other, *GROUNDS))
    path.write_text(format_sssom(rows, build.base, {}, lambda *_: ""), encoding="utf-8")


def size(build: classmark.Build) -> tuple[int, int]:
    """Count the concepts and the stated mappings."""
    stated = sum(match.mark is not Mark.DERIVED for match in build.mappings())
    return sum(len(scheme.entries) for scheme in build.schemes.values()), stated


def main() -> None:
    parser = options(__doc__)
    parser.add_argument("--times", type=int, default=10)
    times = parser.parse_args().times
    with tempfile.TemporaryDirectory() as folder:
        usual, large, tables = (Path(folder, name) for name in ("usual", "large", "tables"))
        costs = {"build": [cost(sys.executable, "-c", BUILD, usual)]}
        build = classmark.open_build(usual)
        concepts, mappings = (count * (times - 1) for count in size(build))
        numbers = made_up_numbers(concepts)
        write_tables(tables, numbers, build)
        write_mappings(tables.with_suffix(".sssom.tsv"), numbers, mappings, build)
        costs["build"].append(cost(sys.executable, "-c", BUILD, large, tables))
        costs["validate"] = [cost(*CLASSMARK, "validate", each) for each in (usual, large)]
        for job, (small, big) in costs.items():
            print(f"{job:9} {small}; {times} times as large: {big}")
            ratios = f"{big.seconds / small.seconds:.1f}, {big.megabytes / small.megabytes:.1f}"
            print(
                f"{'':9} ratios of time and memory {ratios} (at most {times * 1.2:g})", flush=True
            )
        for build in map(classmark.open_build, (usual, large)):
            print(f"{size(build)[1]:,} mappings, {sum(build.manifest.triples.values()):,} triples")
            measure(build)


if __name__ == "__main__":
    main()
