"""What a build says of each scheme as a publication: its version, source, rights and publisher."""

import zlib
from collections.abc import Iterable
from dataclasses import replace

from pyoxigraph import Literal, NamedNode, Triple

from classmark.model import RESOURCE, Scheme, Statement
from classmark.project.spec import Project
from classmark.rdf.imprint import Imprint, imprint_triples, rights_triples
from classmark.rdf.iris import scheme_iri
from classmark.rdf.reader import statement
from classmark.rdf.vocab import CM, DCT

_NO_RIGHTS = "No rights have been stated for this scheme."


def with_imprint(scheme: Scheme, project: Project) -> Scheme:
    """Give a copy of a scheme that states these too.

    What is given for the scheme outranks what its own file says, which outranks the defaults.
    """
    node, page = NamedNode(scheme.info.iri), scheme_iri(project.base, scheme.info.id)
    checksum = _checksum(scheme)
    given = imprint_triples(node, project.schemes[scheme.info.id].imprint, page)
    said = _statements([Triple(node, CM.checksum, Literal(checksum)), *given], node)
    said += _not_yet_said(_read_with(scheme), said)
    defaults = imprint_triples(node, _defaults(scheme, project, checksum), page)
    said += _not_yet_said(_statements(defaults, node), said)
    own = (each for each in said if not each.subject and each.datatype == RESOURCE)
    if all(each.predicate != DCT.rights.value for each in own):
        said += _statements(rights_triples(node, scheme.info.rights or _NO_RIGHTS, page), node)
    return replace(scheme, general=replace(scheme.general, statements=list(dict.fromkeys(said))))


def _checksum(scheme: Scheme) -> str:
    classes = (
        f"{number} {entry.status} {entry.broader} {sorted(entry.headings.items())}"
        for number, entry in sorted(scheme.entries.items())
    )
    return f"{zlib.crc32(''.join(classes).encode()):08x}"


def _defaults(scheme: Scheme, project: Project, checksum: str) -> Imprint:
    """Take the project's imprint, but claim no licence over what rests on a bundled scheme."""
    spec = project.schemes[scheme.info.id]
    files = [source.job.path.name for source in spec.files()]
    files = files or [folder.name for folder in spec.tables if not spec.extends]
    licence = "" if spec.tables or spec.skeleton else project.imprint.licence
    source = ", ".join(filter(None, (spec.extends, *files)))
    return replace(project.imprint, licence=licence, version=checksum, source=source)


def _read_with(scheme: Scheme) -> list[Statement]:
    """List what the scheme's file said, less a version that was an earlier build's checksum."""
    read = scheme.general.statements
    checksums = {each.value for each in read if each.predicate == CM.checksum.value}
    return [each for each in read if each.value not in checksums]


def _statements(triples: Iterable[Triple], scheme: NamedNode) -> list[Statement]:
    return [
        statement(predicate, value, "" if subject == scheme else subject.value)
        for subject, predicate, value in triples
    ]


def _not_yet_said(more: list[Statement], said: list[Statement]) -> list[Statement]:
    """Leave out each property of the scheme that it has already, and the node that it leads to."""
    has = {each.predicate for each in said if not each.subject}
    beaten = [each for each in more if not each.subject and each.predicate in has]
    nodes = {each.value for each in beaten}
    return [each for each in more if each not in beaten and each.subject not in nodes]
