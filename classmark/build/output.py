"""The files of a build, written into its folder and recorded in its manifest."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from classmark.files.folder import add_file
from classmark.model import Scheme
from classmark.rdf import iris
from classmark.rdf.concepts import describe_scheme
from classmark.rdf.turtle import Description, turtle, verb_of
from classmark.store.manifest import MANIFEST, Manifest
from classmark.synthesis.examples import describe_examples

_SAID_ONCE = {"skos:prefLabel", "skos:notation", "skos:inScheme"}


@dataclass
class Output:
    folder: Path
    manifest: Manifest
    #: What the mappings say of unlisted numbers, which a worked example then does not say again.
    unlisted: Iterable[Description] = ()

    @cached_property
    def _said(self) -> set[tuple[str, str]]:
        verbs = ((subject, verb_of(each)) for subject, about in self.unlisted for each in about)
        return {(subject, verb) for subject, verb in verbs if verb in _SAID_ONCE}

    def scheme(self, scheme: Scheme, with_examples: bool) -> None:
        """Write a scheme's graph, and that of the numbers that its book works out."""
        id, base = scheme.info.id, self.manifest.base
        examples: dict[str, dict[str, None]] = defaultdict(dict)
        for subject, about in describe_examples(scheme, base) if with_examples else ():
            unsaid = (each for each in about if (subject, verb_of(each)) not in self._said)
            examples[subject] |= dict.fromkeys(unsaid)

        def described() -> Iterator[Description]:
            for subject, about in describe_scheme(scheme, base):
                if subject in examples:  # said twice, it would count twice in the graphs' union
                    for statement in about:
                        examples[subject].pop(statement, None)
                yield subject, about

        self.graph(f"{id}.ttl", iris.scheme_iri(base, id), described())
        if examples:
            left = ((subject, list(about)) for subject, about in examples.items())
            self.graph(f"examples/{id}.ttl", f"{base}examples/{id}", left)

    def graph(self, name: str, iri: str, described: Iterable[Description]) -> None:
        self.manifest.graphs[name] = iri
        self.manifest.triples[name] = 0

        def counted() -> Iterator[Description]:
            for subject, about in described:
                self.manifest.triples[name] += len(about)
                yield subject, about

        self.file(name, b"".join(map(str.encode, turtle(counted()))))

    def file(self, name: str, content: bytes) -> None:
        self.manifest.record(name, content)
        add_file(self.folder, name, content)

    def close(self) -> None:
        add_file(self.folder, MANIFEST, self.manifest.as_bytes())
