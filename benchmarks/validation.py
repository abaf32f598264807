"""`classmark validate` against pyshifty, a SHACL engine in Rust, on the same shapes and data.

The data is the whole build with a few faults put in, so that there are findings to compare.
"""

import tempfile
from collections import Counter
from pathlib import Path

from measure import CLASSMARK, cost, install_peer, options
from rdflib import SH, Graph

from classmark.build.default import build_folder
from classmark.resources import SHAPES
from classmark.store.manifest import read_manifest

PEER = ("pyshifty==0.5.1", "rdflib")
THEIRS = """
import sys, pathlib, shifty
data, shapes, report = map(pathlib.Path, sys.argv[1:])
shifty.validate(data, shapes, infer=False)[1].serialize(report, "nt", encoding="utf-8")
"""

FAULTS = """
<{base}ddc/600> skos:prefLabel "One heading"@de, "and another"@de .
<{base}ddc/610> skos:related <{base}ddc/600> .
<{base}ddc/510> skos:broader <{base}ddc/600> .
<{base}ddc-ar11/620> skos:notation "62" ; skos:narrower <{base}ddc-ar11/nowhere> .
<{base}ddc-ar11/630> cm:addRule <{base}ddc-ar11/630#wrong> .
<{base}ddc-ar11/630#wrong> cm:base "630" ; cm:sourceSpan "T9--1-9" .
<{base}gac/a-iq> skos:exactMatch <{base}udc/(44)>, <{base}udc/(45)> .
"""


def findings(report: Path) -> Counter[tuple[str, ...]]:
    graph = Graph().parse(report, format="nt")
    keys = (SH.sourceShape, SH.focusNode, SH.value, SH.resultSeverity)
    results = graph.objects(None, SH.result)
    return Counter(tuple(str(graph.value(result, key)) for key in keys) for result in results)


def main() -> None:
    build = options(__doc__).parse_args().data or build_folder(None)
    manifest = read_manifest(build)
    with tempfile.TemporaryDirectory() as scratch:
        data, shapes, our_report, their_report = (
            Path(scratch, name) for name in ("data.ttl", "shapes.ttl", "ours.nt", "theirs.nt")
        )
        graphs = b"".join((build / name).read_bytes() for name in manifest.graphs)
        data.write_bytes(graphs + FAULTS.format(base=manifest.base).encode())
        shapes.write_bytes(b"".join(path.read_bytes() for path in sorted(SHAPES.glob("*.ttl"))))
        print(f"{sum(manifest.triples.values()):,} triples")
        print("classmark validate, on the build:", cost(*CLASSMARK, "validate", build))
        validate = (*CLASSMARK, "validate", data, "--no-quality", "--report", our_report)
        print("classmark validate FILE:", ours := cost(*validate, statuses=(1,)), flush=True)
        python = install_peer(Path(scratch, "peer"), *PEER) / "python"
        print("pyshifty:", theirs := cost(python, "-c", THEIRS, data, shapes, their_report))
        found, expected = findings(our_report), findings(their_report)
    print(f"ratio {ours.seconds / theirs.seconds:.2f} (under 1)")
    if found != expected:
        raise SystemExit(f"the findings differ: {(found - expected) + (expected - found)}")
    print(f"the same {found.total()} findings")


if __name__ == "__main__":
    main()
