"""`classmark enrich` on a large catalogue, beside mrrc merely reading and writing the same file.

The file repeats real records that have a Dewey number, less their 043, so that every one is work
to do. Each gets a number that the German National Library uses, drawn as often as it is used there.
Both commands run in turn, and the best round of each counts. mrrc is a MARC library in Rust.
"""

import random
import resource
import subprocess
import tempfile
import time
import warnings
from contextlib import suppress
from pathlib import Path

import pymarc
from measure import CLASSMARK, cost, install_peer, options, table

import classmark
from classmark.marc_files.iso2709 import IsoRecord
from classmark.marc_files.record import Field

PEER = "mrrc==0.9.2"
READ_AND_WRITE = """
import sys, mrrc
with mrrc.MARCWriter(sys.argv[2]) as writer:
    for record in mrrc.MARCReader(sys.argv[1]):
        writer.write(record)
"""


def templates(folder: Path) -> list[IsoRecord]:
    warnings.simplefilter("ignore", pymarc.exceptions.BadSubfieldCodeWarning)
    found = []
    for path in sorted(folder.rglob("*.mrc")):
        for record in pymarc.MARCReader(path.read_bytes(), hide_utf8_warnings=True):
            if record and "082" in record and "245" in record:
                record.remove_fields("043", "082")
                found.append(IsoRecord(record.as_marc()))
    return found


def write_catalogue(path: Path, count: int, public: Path) -> None:
    chance, records = random.Random(1), templates(public / "marc21")
    rows = table(public / "dewey-numbers" / "crisscross.derived.tsv")
    weights = [int(row["count"]) for row in rows]
    numbers = chance.choices([row["number"] for row in rows], weights, k=count)
    with path.open("wb") as file:
        for number in numbers:
            field = Field("082", "04", [("a", number), ("2", "23")])
            file.write(chance.choice(records).with_fields([field]))
    print(f"{count:,} records, {path.stat().st_size / 1e6:,.0f} MB, {len(set(numbers)):,} numbers")


def megabytes(pid: int) -> float:
    """Give the resident size of a process and all its children (Linux)."""
    with suppress(OSError):
        pages = int(Path(f"/proc/{pid}/statm").read_text("ascii").split()[1])
        children = Path(f"/proc/{pid}/task/{pid}/children").read_text("ascii").split()
        return pages * resource.getpagesize() / 1e6 + sum(megabytes(int(c)) for c in children)
    return 0


def peaks_by_quarter(*command: object) -> str:
    memory = []
    with subprocess.Popen(list(map(str, command)), stdout=subprocess.DEVNULL) as process:
        while process.poll() is None:
            memory.append(megabytes(process.pid))
            time.sleep(0.05)
    return ", ".join(f"{max(memory[: len(memory) * n // 4 + 1]):.0f}" for n in (1, 2, 3, 4))


def main() -> None:
    parser = options(__doc__)
    parser.add_argument("--python", type=Path, help="one that has mrrc; by default it is installed")
    parser.add_argument("--count", type=int, default=60_000)
    parser.add_argument("--rounds", type=int, default=3)
    args = parser.parse_args()
    build = classmark.open_build(args.data).folder
    with tempfile.TemporaryDirectory() as folder:
        python = args.python or install_peer(Path(folder, "peer"), PEER) / "python"
        source, out = Path(folder, "in.mrc"), Path(folder, "out.mrc")
        write_catalogue(source, args.count, args.shared / "public")
        enrich = (*CLASSMARK, "enrich", source, "-o", out, "--data", build)
        commands = {
            "enrich": enrich,
            "enrich --jobs 1": (*enrich, "--jobs", 1),
            "mrrc": (python, "-c", READ_AND_WRITE, source, out),
        }
        runs = [[cost(*command) for command in commands.values()] for _ in range(args.rounds)]
        best = dict(zip(commands, map(min, zip(*runs, strict=True)), strict=True))
        peer = best["mrrc"]
        for name, spent in best.items():
            wall, cpu = spent.seconds / peer.seconds, spent.cpu_seconds / peer.cpu_seconds
            print(f"{name:16}{spent}: {wall:.2f} of mrrc's time, {cpu:.2f} of its CPU time")
        print("target: enrich in at most 2 of mrrc's time")
        print(f"MB of all enrich's processes, by each quarter: {peaks_by_quarter(*enrich)}")


if __name__ == "__main__":
    main()
