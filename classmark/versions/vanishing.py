"""IRIs that an earlier build published and this one lacks: warn of them, or keep them.

A build lists them in withdrawn.tsv. That is how a kept IRI stays kept, and how one that was only
warned of can still be kept by the next build.
"""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import pyoxigraph
from pyoxigraph import NamedNode, RdfFormat

from classmark import notation
from classmark.errors import InputError, NotationError
from classmark.model import Entry, Note, NoteKind, Scheme, Source, Status
from classmark.project.spec import Project
from classmark.rdf.addition import BuildPart
from classmark.rdf.turtle import Description, reference, tagged
from classmark.rdf.vocab import SKOS
from classmark.store.manifest import MANIFEST, Manifest, read_manifest
from classmark.text.tsv import format_table, read_table
from classmark.versions.published import read_version

LEDGER, GRAPH = "withdrawn.tsv", "withdrawn.ttl"

_NOTE = "Withdrawn from the scheme. It is kept so that its IRI still resolves."
_EXAMPLES = 5


class Withdrawn(NamedTuple):
    """`broader` holds notations. `is_new`: the previous build still published it."""

    scheme: str
    notation: str
    iri: str
    headings: dict[str, str]
    broader: list[str]
    kept: bool = False
    is_new: bool = True


def vanished(
    previous: Path, schemes: Mapping[str, Scheme], project: Project, open_only: bool
) -> BuildPart:
    """Compare with the build in `previous`, if there is one. Kept classes join their schemes.

    One whose scheme is gone, or whose number now has another IRI, is kept in a graph apart.
    """
    if not (previous / MANIFEST).is_file():
        return BuildPart()
    keep = project.keep_vanished
    try:
        gone = _gone(previous, read_manifest(previous), schemes)
    except InputError as error:
        if keep:
            raise
        return BuildPart(remarks=[f"Warning: IRIs may have vanished unnoticed, since {error}"])
    if keep is not None:
        gone = [each._replace(kept=keep) for each in gone]
    if open_only:
        gone = [_open_part(each, schemes) for each in gone]
    result = BuildPart(remarks=list(_summary(gone, schemes)))
    joining = {each.iri: each for each in gone if _can_join(each, schemes)}
    recorded = [each for each in gone if each.kept or (each.iri in joining and keep is None)]
    if recorded:
        result.files[LEDGER] = _format_ledger(recorded).encode()
    apart = _join([each for each in gone if each.kept], schemes)
    if apart:
        tombstones = [_tombstone(each, schemes) for each in apart]
        result.graphs[GRAPH] = (f"{project.base}withdrawn", tombstones)
    return result


def _gone(previous: Path, manifest: Manifest, schemes: Mapping[str, Scheme]) -> list[Withdrawn]:
    current = {entry.iri for scheme in schemes.values() for entry in scheme.entries.values()}
    listed = _read_ledger(previous / LEDGER) if LEDGER in manifest.files else []
    gone = {each.iri: each for each in listed if each.iri not in current}
    accounted = current | gone.keys()
    for id in manifest.schemes:
        if _concept_iris(previous / f"{id}.ttl") <= accounted:
            continue
        version = read_version(previous, id)
        for was in version.values():
            if was.iri not in accounted:
                above = [version[iri].notation for iri in was.broader if iri in version]
                gone[was.iri] = Withdrawn(id, was.notation, was.iri, was.headings, above)
    return sorted(gone.values(), key=lambda each: each[:3])


def _concept_iris(path: Path) -> set[str]:
    """List a file's concepts quickly, as a first look, since in most builds nothing vanishes."""
    try:
        quads = pyoxigraph.parse(path=path, format=RdfFormat.TURTLE)
        placing = SKOS.inScheme
        return {str(quad.subject)[1:-1] for quad in quads if quad.predicate == placing}
    except (OSError, SyntaxError):
        raise InputError(path, "this file of the previous build is missing or damaged") from None


def _open_part(each: Withdrawn, schemes: Mapping[str, Scheme]) -> Withdrawn:
    """Keep only an open scheme's own heading. Others may be borrowed from a closed one."""
    if each.scheme not in schemes or not schemes[each.scheme].info.is_open:
        return each._replace(headings={})
    own = schemes[each.scheme].info.lang.lower()
    return each._replace(headings={lang: h for lang, h in each.headings.items() if lang == own})


def _can_join(each: Withdrawn, schemes: Mapping[str, Scheme]) -> bool:
    if each.scheme in schemes and each.notation not in schemes[each.scheme].entries:
        with suppress(NotationError):
            return bool(notation.system(schemes[each.scheme].info.system).sort_key(each.notation))
    return False


def _join(kept: Sequence[Withdrawn], schemes: Mapping[str, Scheme]) -> list[Withdrawn]:
    """Put each back in its scheme, deprecated, and give those that have no place there."""
    apart, joined = [], []
    for each in kept:
        if not _can_join(each, schemes):
            apart.append(each)
            continue
        source, scheme = Source(LEDGER), schemes[each.scheme]
        entry = Entry(each.notation, each.headings, Status.UNUSED, source, iri=each.iri)
        entry.notes = [Note(NoteKind.HISTORY, _NOTE, "en", source)]
        assert isinstance(scheme.entries, dict)
        scheme.entries[each.notation] = entry
        joined.append((each, entry))
    for each, entry in joined:
        entry.broader = [up for up in each.broader if up in schemes[each.scheme].entries]
    return apart


def _tombstone(each: Withdrawn, schemes: Mapping[str, Scheme]) -> Description:
    about = ["owl:deprecated true"]
    about += (f"rdfs:label {tagged(heading, lang)}" for lang, heading in each.headings.items())
    if each.scheme in schemes and each.notation in schemes[each.scheme].entries:
        now = schemes[each.scheme].entries[each.notation]
        about.append(f"dct:isReplacedBy {reference(now.iri)}")
    return reference(each.iri), about


def _summary(gone: Sequence[Withdrawn], schemes: Mapping[str, Scheme]) -> Iterator[str]:
    for id in dict.fromkeys(each.scheme for each in gone):
        kept = [each for each in gone if each.scheme == id and each.kept]
        lost = [each for each in gone if each.scheme == id and each.is_new and not each.kept]
        if kept:
            yield f"{id}: kept as deprecated: {_listed(kept)}"
        if lost:
            can_join = all(_can_join(each, schemes) for each in lost)
            remedy = "build again" if can_join else "build again from a copy (--previous DIR)"
            yield (
                f"Warning: {id}: published by the previous build, and vanished from this one: "
                f"{_listed(lost)}\n  To keep them as deprecated, {remedy} with --keep-vanished."
            )


def _listed(gone: Sequence[Withdrawn]) -> str:
    more = f" and {len(gone) - _EXAMPLES:,} more" if len(gone) > _EXAMPLES else ""
    return ", ".join(each.iri for each in gone[:_EXAMPLES]) + more


def _format_ledger(gone: Sequence[Withdrawn]) -> str:
    langs = list(dict.fromkeys(lang for each in gone for lang in each.headings))
    headings = [f"heading@{lang}" for lang in langs]
    columns = ["iri", "scheme", "notation", "kept", "broader", *headings]
    rows = (
        (
            *(each.iri, each.scheme, each.notation, "y" if each.kept else ""),
            "\n".join(each.broader),
            *(each.headings.get(lang, "") for lang in langs),
        )
        for each in gone
    )
    return format_table("withdrawn", columns, rows)


def _read_ledger(path: Path) -> list[Withdrawn]:
    return [
        Withdrawn(
            row["scheme"],
            row["notation"],
            row.parse("iri", NamedNode).value,
            row.prefixed("heading@"),
            row["broader"].splitlines(),
            kept=bool(row["kept"]),
            is_new=bool(row["kept"]),
        )
        for row in read_table(path, "withdrawn", required=("iri", "scheme", "notation"))
    ]
