"""MARC 21 Classification records: Classmark's `convert` beside mc2skos, in one run.

Both whole commands run in turn on the same file, and the best round of each counts. The records
are made up: `brief` ones have a number, a heading, a note and an index term, and `full` ones are
as long as WebDewey's. mc2skos runs with its defaults, so it skips the index terms and components
that Classmark converts.
"""

import random
import tempfile
from collections.abc import Iterator
from pathlib import Path

from measure import CLASSMARK, cost, install_peer, options

PEER = ("mc2skos==0.12.0", "rdflib==6.3.2", "rdflib-jsonld==0.6.1", "setuptools<80")
TARGET = 10
SYLLABLES = ("ka", "lo", "mi", "ren", "sa", "tor", "ø", "vin", "del", "u")


def field(tag: str, indicators: str, *subfields: str) -> str:
    """Each subfield is its code followed by its text."""
    inner = "".join(f'  <mx:subfield code="{s[0]}">{s[1:]}</mx:subfield>\n' for s in subfields)
    attributes = f'tag="{tag}" ind1="{indicators[0]}" ind2="{indicators[1]}"'
    return f" <mx:datafield {attributes}>\n{inner} </mx:datafield>\n"


def number_at(position: int) -> str:
    """000 to 999, then 000.1 to 999.9, then 000.11 and so on."""
    if position < 1000:
        return f"{position:03}"
    parent, digit = divmod(position - 1000, 9)
    return f"{number_at(parent)}{'.' if parent < 1000 else ''}{digit + 1}"


def record(position: int, count: int, is_full: bool, chance: random.Random) -> Iterator[str]:
    def words(many: int) -> str:
        return " ".join("".join(chance.choices(SYLLABLES, k=3)) for _ in range(many))

    def other() -> str:
        return number_at(chance.randrange(count))

    number = number_at(position)
    yield "<mx:record>\n <mx:leader>00000nw  a2200000n  4500</mx:leader>\n"
    day = f"{chance.randint(10, 24)}{chance.randint(1, 12):02}{chance.randint(1, 28):02}"
    for tag, text in (
        ("001", f"x{position}"),
        ("005", f"20{day}120000.0"),
        ("008", f"{day}aaaaaaaa"),
    ):
        yield f' <mx:controlfield tag="{tag}">{text}</mx:controlfield>\n'
    yield field("040", "  ", "aXX", "bnob", "cXX")
    yield field("084", "0 ", "addc", "c23no", "enob")
    yield field("153", "  ", f"a{number}", f"e{number[:-1].rstrip('.')}", f"j{words(3)}")
    yield field("680", "1 ", "iHer:", f"t{words(4)}", "9ess=nch")
    if is_full:
        yield field("680", "0 ", "iInkluderer:", f"t{words(2)}", "i,", f"t{words(2)}", "9ess=nin")
        yield field("253", "2 ", "iKlassifiser", f"t{words(3)}", "ii", f"a{other()}", "9ess=nce")
        yield field("353", "  ", "iSe også", f"a{other()}", "ifor", f"t{words(3)}", "9ess=nsa")
        if position > 1000 and position % 10 == 0:
            yield field(
                "761", " 0", "iTil", f"b{number}", "ilegges", "z2", "d1", "c9", f"e{number}4"
            )
            yield field("765", "0 ", f"b{number[:-1]}", "z2", f"s{number[-1]}", f"u{number}")
    for _ in range(4 if is_full else 1):
        yield field("750", " 7", f"a{words(2)}", f"x{words(1)}", "2ddcri", "9ps=PE")
    yield "</mx:record>\n"


def write_records(path: Path, count: int, is_full: bool) -> None:
    chance = random.Random(1)
    with path.open("w", encoding="utf-8") as file:
        file.write('<mx:collection xmlns:mx="http://www.loc.gov/MARC21/slim">\n')
        for position in range(count):
            file.writelines(record(position, count, is_full, chance))
        file.write("</mx:collection>\n")


def compare(mc2skos: Path, folder: Path, count: int, kind: str, rounds: int) -> None:
    records, ours, theirs = (folder / name for name in (f"{kind}.xml", "ours.ttl", "theirs.ttl"))
    write_records(records, count, kind == "full")
    convert = [*CLASSMARK, "convert", records, "--format", "marc", "--option", "iris=dewey.info"]
    commands: dict[str, list[object]] = {
        "classmark": [*convert, "-o", ours],
        "mc2skos": [mc2skos, records, theirs],
    }
    runs = [{name: cost(*command) for name, command in commands.items()} for _ in range(rounds)]
    best = [min((run[name] for run in runs), key=lambda c: c.cpu_seconds) for name in commands]
    print(f"{count:,} {kind} records, {records.stat().st_size / 1e6:.0f} MB")
    for name, spent, output in zip(commands, best, (ours, theirs), strict=True):
        with output.open(encoding="utf-8") as lines:
            concepts = sum(" a skos:Concept ;" in line for line in lines)
        print(f"  {name:10}{spent}, {concepts:,} concepts")
    times, memory = best[1].cpu_seconds / best[0].cpu_seconds, best[0].megabytes / best[1].megabytes
    print(f"  {times:.1f} times as fast (target {TARGET}) in {memory:.0%} of the memory")


def main() -> None:
    parser = options(__doc__)
    parser.add_argument("--mc2skos", type=Path, help="the program; by default it is installed anew")
    parser.add_argument("--records", type=int, default=20_000)
    parser.add_argument("--rounds", type=int, default=1)
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        mc2skos = args.mc2skos or install_peer(Path(name, "peer"), *PEER) / "mc2skos"
        for kind in ("brief", "full"):
            compare(mc2skos, Path(name), args.records, kind, args.rounds)


if __name__ == "__main__":
    main()
