"""The schemes of a build that a user's built numbers and mappings are checked against."""

from collections.abc import Iterator

from classmark.rdf.iris import UNLISTED_FILE
from classmark.rdf.vocab import CM
from classmark.store.dataset import load_turtle
from classmark.store.reader import Build
from classmark.validation.data import Data
from classmark.validation.findings import Finding, Severity

_MATCH = "skos:exactMatch|skos:closeMatch|skos:broadMatch|skos:narrowMatch|skos:relatedMatch"
_WITHOUT_SCHEME = """?node a cm:BuiltNumber
    FILTER NOT EXISTS { ?node skos:inScheme ?scheme . ?scheme cm:notationSystem ?system }"""
_MAPPED_ELSEWHERE = """?mapping sssom:mapping_justification ?any ; owl:annotatedSource ?class
    FILTER NOT EXISTS { ?class skos:inScheme ?scheme }"""
_NAMED = f"""SELECT DISTINCT ?iri {{
    {{ ?node a cm:BuiltNumber ; skos:inScheme ?iri }} UNION {{ ?node ({_MATCH})|^({_MATCH}) ?iri }}
}}"""


def needs_context(data: Data) -> bool:
    return data.has(_WITHOUT_SCHEME) or data.has(_MAPPED_ELSEWHERE)


def add_context(data: Data, build: Build) -> None:
    """Load each scheme of the build that the data names and does not hold itself."""
    named = [row["iri"].value for row in data.select(_NAMED)]
    held = {row[0].value for row in data.select(f"SELECT ?s {{ ?s {CM.notationSystem} ?any }}")}
    files = [
        f"{id}.ttl"
        for id, scheme in build.schemes.items()
        if scheme.info.iri not in held and any(iri.startswith(scheme.info.iri) for iri in named)
    ]
    # A build's worked example leaves its notation to the file that has it already.
    is_example = data.has("?a a cm:BuiltNumber FILTER NOT EXISTS { ?a skos:notation ?any }")
    needs_unlisted = is_example or data.has(f"?a {_MATCH} ?b")
    if files and needs_unlisted and UNLISTED_FILE in build.manifest.graphs:
        files.append(UNLISTED_FILE)
    for name in files:
        load_turtle(data.store, build.folder / name)


def unchecked_numbers(data: Data) -> Iterator[Finding]:
    message = (
        "Its scheme is in neither the files nor the build, so only its sum was checked,"
        " not whether its components and rules are the scheme's."
    )
    for (node,) in data.select(f"SELECT ?node {{ {_WITHOUT_SCHEME} }}"):
        yield data.finding(Severity.WARNING, "A built number's scheme is at hand", node, message)
