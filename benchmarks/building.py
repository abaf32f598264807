"""The whole build from the texts, with SHACL and its index, against rdflib parsing it."""

import sys
import tempfile
from pathlib import Path

from measure import CLASSMARK, best_of, options

PARSE = """
import sys, rdflib
graph = rdflib.Graph()
for path in sys.argv[1:]:
    graph.parse(path)
"""


def main() -> None:
    sources = options(__doc__).parse_args().shared / "sources"
    with tempfile.TemporaryDirectory() as scratch:
        out = Path(scratch) / "out"
        building = best_of(2, *CLASSMARK, "build", "--sources", sources, "--out", out)
        parsing = best_of(2, sys.executable, "-c", PARSE, *out.rglob("*.ttl"))
    print(f"build from the texts  {building}")
    print(f"rdflib parsing it     {parsing}")
    print(f"ratio                 {building.seconds / parsing.seconds:.2f} (at most 1, in 1.5 GB)")


if __name__ == "__main__":
    main()
