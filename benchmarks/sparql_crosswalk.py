"""How often the stored queries give the `crosswalk` command's best answer, and how fast."""

import logging
import random
import time
import warnings
from collections import Counter
from collections.abc import Iterable
from itertools import permutations
from pathlib import Path

from measure import options
from real_numbers import catalogued, counted

import classmark
from classmark.crosswalk import Answer
from classmark.errors import NotationError
from classmark.store.queries import stored_queries

#: The query that answers in all other schemes at once.
EVERYWHERE = "place-in-all-schemes"


def rows_by_scheme(
    build: classmark.Build, scheme: str, number: str
) -> dict[str, list[dict[str, str]]]:
    found: dict[str, list[dict[str, str]]] = {id: [] for id in build.schemes}
    for row in build.query(EVERYWHERE, scheme=scheme, notation=number):
        found[row["to"]].append(row)
    return found


def is_same(rows: list[dict[str, str]], answers: list[Answer]) -> bool:
    """Say whether the first row is the best answer, or there is neither."""
    first = [(row["number"], row["relation"]) for row in rows[:1]]
    return first == [(answer.notation, answer.relation) for answer in answers[:1]]


def sample(numbers: Iterable[str], size: int) -> list[str]:
    listed = sorted(numbers)
    return random.Random(1).sample(listed, min(size or len(listed), len(listed)))


def report_listed(build: classmark.Build, size: int) -> None:
    same: Counter[tuple[str, str]] = Counter()
    asked = {id: sample(scheme.entries, size) for id, scheme in build.schemes.items()}
    for source, numbers in asked.items():
        for number in numbers:
            for target, rows in rows_by_scheme(build, source, number).items():
                if target == source:
                    continue
                if is_same(rows, build.crosswalk(source, target, number)):
                    same[source, target] += 1
                else:
                    print(f"  differs: {source} {number} to {target}")
    for source, target in permutations(asked, 2):
        share = same[source, target] / len(asked[source])
        print(f"{source} to {target}: {share:.1%} of {len(asked[source]):,} classes (at least 99%)")


def report_real(
    build: classmark.Build, name: str, ids: tuple[str, str], numbers: list[str]
) -> None:
    """Of the numbers that the command answers, count those with a class, and with its area."""
    (source, target), count = ids, Counter[str]()
    for number in numbers:
        try:
            rows = rows_by_scheme(build, source, number)
        except NotationError:
            continue
        if build.crosswalk(source, target, number):
            count["answered"] += 1
            count["class"] += any(
                not row["via"].startswith(("ddc T2", "udc (")) for row in rows[target]
            )
        areas = {answer.notation for answer in build.crosswalk(source, "gac", number)}
        given = rows["gac"][0]["number"] if rows["gac"] else ""
        count["with a place"] += bool(areas)
        count["area"] += given in areas
        if given and given not in areas:
            count["other"] += 1
            print(
                f"  {source} {number}: {given}, but the command gives {' '.join(areas) or 'none'}"
            )
    print(
        f"{name}: a {target} class for {count['class'] / count['answered']:.1%} of "
        f"{count['answered']:,} (at least 95%); the command's area for "
        f"{count['area'] / max(count['with a place'], 1):.1%} of {count['with a place']:,} "
        f"(at least 80%); another area for {count['other']}"
    )


def report_speed(build: classmark.Build) -> None:
    for name, query in stored_queries().items():
        if "?via" in query.text:
            times = []
            for _ in range(5):
                start = time.process_time()
                build.query(name, **{each.name: each.example for each in query.parameters})
                times.append(time.process_time() - start)
            print(f"{name}: {min(times):.3f} s (under 0.1)")


def real_numbers(public: Path) -> Iterable[tuple[str, tuple[str, str], Iterable[str]]]:
    yield "catalogues' Dewey numbers", ("ddc", "udc"), catalogued(public)
    index = counted(public / "dewey-numbers/crisscross.derived.tsv")
    yield "subject-index Dewey numbers", ("ddc", "udc"), index
    yield "UDC numbers", ("udc", "ddc"), counted(public / "udc-numbers/tekord_terms.derived.tsv")


def main() -> None:
    parser = options(__doc__)
    parser.add_argument(
        "--sample", type=int, default=1000, help="classes of each scheme; 0 for all"
    )
    parser.add_argument("--real", type=int, default=5000, help="real numbers of each kind")
    given = parser.parse_args()
    build = classmark.open_build(given.data)
    warnings.simplefilter("ignore")
    logging.disable()
    report_speed(build)
    report_listed(build, given.sample)
    for name, ids, numbers in real_numbers(given.shared / "public"):
        report_real(build, name, ids, sample(numbers, given.real))


if __name__ == "__main__":
    main()
