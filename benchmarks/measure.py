"""What the benchmarks share: their options, and timing a command."""

import argparse
import csv
import os
import subprocess
import sys
import time
import venv
from pathlib import Path
from typing import NamedTuple

SHARED = Path(__file__).resolve().parents[2] / "shared"
CLASSMARK = (sys.executable, "-m", "classmark")


class Cost(NamedTuple):
    """`megabytes` is the peak of the largest process."""

    seconds: float
    cpu_seconds: float
    megabytes: float

    def __str__(self) -> str:
        return f"{self.seconds:.2f} s ({self.cpu_seconds:.2f} s CPU), {self.megabytes:,.0f} MB"


def options(docstring: str | None) -> argparse.ArgumentParser:
    """Every benchmark runs with no argument, and takes these."""
    parser = argparse.ArgumentParser(description=docstring)
    parser.add_argument("--data", type=Path, help="a build; by default ./rdf_out or the bundled")
    parser.add_argument("--shared", type=Path, default=SHARED, help="the texts and test data")
    return parser


def table(path: Path) -> list[dict[str, str]]:
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))


def cost(*command: object, statuses: tuple[int, ...] = (0,)) -> Cost:
    """Run a command to its end, unseen. An exit status that is not expected is an error."""
    words, start = [str(word) for word in command], time.perf_counter()
    process = subprocess.Popen(words, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE)
    with process:
        assert process.stderr
        said = process.stderr.read().decode(errors="replace")
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode not in statuses:
        raise SystemExit(f"{' '.join(words)} exited with {process.returncode}\n{said[-2000:]}")
    megabytes = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    return Cost(time.perf_counter() - start, usage.ru_utime + usage.ru_stime, megabytes)


def best_of(runs: int, *command: object) -> Cost:
    return min(cost(*command) for _ in range(runs))


def install_peer(folder: Path, *requirements: str) -> Path:
    """Install a peer in an environment of its own, and give the folder of its programs."""
    venv.create(folder, with_pip=True)
    subprocess.run([folder / "bin" / "pip", "install", "--quiet", *requirements], check=True)
    return folder / "bin"
