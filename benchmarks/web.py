"""How fast `classmark serve` answers: one client, and 32 at once."""

import random
import statistics
import subprocess
import time
from collections import Counter
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager
from http.client import HTTPConnection
from pathlib import Path
from urllib.parse import urlencode, urlsplit

from measure import CLASSMARK, options

import classmark
from classmark.rdf.iris import concept_iri

REQUESTS, CLIENTS, TARGET_MS = 1000, 32, 30
FIRST_ANSWERS = (
    ("first page", "/ddc/600", " (at most 10)"),
    ("first search", "/-/search?q=history", ""),
    ("first RDF", "/ddc/600.ttl", ""),
    ("first SPARQL", "/sparql?query=ASK%7B%7D", ""),
)
BROWSER = {"Accept": "text/html,*/*;q=0.8", "Accept-Encoding": "gzip"}


@contextmanager
def serving(folder: Path) -> Iterator[int]:
    """The port of a server that is ready."""
    command = [*CLASSMARK, "serve", "--port", "0", "--prefix", "/", "--data", str(folder)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            assert server.stdout
            yield urlsplit(server.stdout.readline().split()[2]).port or 0
        finally:
            server.terminate()


def workloads(build: classmark.Build) -> dict[str, list[str]]:
    """Random concepts, each asked for once, and their headings and numbers as far as typed."""
    chance = random.Random(1876)
    listed = [(id, number) for id, scheme in build.schemes.items() for number in scheme.entries]
    pages, typed = [], []
    for id, number in chance.sample(listed, min(REQUESTS, len(listed))):
        pages.append(f"{concept_iri('/', id, number)}?lang={chance.choice(['ar', 'en', 'pt'])}")
        text = build.concept(id, number).heading() if chance.random() < 0.8 else number
        within = chance.choice(["", id, chance.choice(list(build.schemes))])
        typed.append(urlencode({"q": text[: chance.randint(1, 20)], "scheme": within}))
    return {
        "concept page": pages,
        "search page": [f"/-/search?{query}" for query in typed],
        "search as you type": [f"/-/suggest?{query}" for query in typed],
    }


def ask(port: int, paths: Sequence[str]) -> list[tuple[int, float]]:
    """The status and milliseconds of each request, over one connection."""
    answers = []
    with closing(HTTPConnection("127.0.0.1", port, timeout=600)) as connection:
        for path in paths:
            start = time.perf_counter()
            connection.request("GET", path, headers=BROWSER)
            response = connection.getresponse()
            response.read()
            answers.append((response.status, 1000 * (time.perf_counter() - start)))
    return answers


def measure(build: classmark.Build) -> None:
    print(f"{sum(len(scheme.entries) for scheme in build.schemes.values()):,} concepts")
    work = workloads(build)
    start = time.perf_counter()
    with serving(build.folder) as port:

        def first(name: str, path: str, most: str) -> str:
            assert ask(port, [path])[0][0] == 200
            return f"  {name:19} {time.perf_counter() - start:.1f} s from the start{most}"

        with ThreadPoolExecutor(len(FIRST_ANSWERS)) as pool:
            print(*pool.map(lambda each: first(*each), FIRST_ANSWERS), sep="\n")
        for name, paths in work.items():
            statuses, times = zip(*ask(port, paths), strict=True)
            assert set(statuses) == {200}, Counter(statuses)
            slowest = statistics.quantiles(times, n=20)[-1]
            figures = f"median {statistics.median(times):.1f} ms, 95% {slowest:.1f} ms"
            print(f"  {name:19} {figures} (under {TARGET_MS})")
        mixed = [path for paths in zip(*work.values(), strict=True) for path in paths]
        start = time.perf_counter()
        with ThreadPoolExecutor(CLIENTS) as pool:
            shares = list(pool.map(lambda n: ask(port, mixed[n::CLIENTS]), range(CLIENTS)))
        rate = len(mixed) / (time.perf_counter() - start)
        errors = sum(status != 200 for share in shares for status, _ in share)
        print(f"  {CLIENTS} clients: {len(mixed):,} requests, {rate:.0f} a second, {errors} errors")


def main() -> None:
    measure(classmark.open_build(options(__doc__).parse_args().data))


if __name__ == "__main__":
    main()
