"""What it takes to join a user's files to one another, and to a bundled scheme."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from classmark.conversion import Conversion, Doubt, Job
from classmark.errors import InputError, InputErrors
from classmark.model import SchemeInfo
from classmark.project.bundled import bundled_info, table_titles
from classmark.project.spec import SchemeSpec


def completed_info(spec: SchemeSpec, converted: Sequence[tuple[Job, Conversion]]) -> SchemeInfo:
    """Fill in what the project leaves unsaid from the scheme's first file.

    A file that takes a bundled scheme's place, and names no rights, has that scheme's holders.
    One that lies over a skeleton adds its rights to the skeleton's.
    """
    info = spec.info
    if spec.overlays:
        read = converted[0][1].info
        holders = list(dict.fromkeys([*read.rights_holders, *info.rights_holders]))
        rights = info.rights if read.rights in info.rights else f"{read.rights} {info.rights}"
        tables = info.tables | read.tables
        return replace(info, rights=rights, rights_holders=holders, tables=tables)
    if spec.tables or not converted:
        return info
    read = converted[0][1].info
    system = info.system or read.system
    info = replace(
        info,
        system=system,
        lang=info.lang or read.lang,
        rights=info.rights or read.rights,
        rights_holders=info.rights_holders or read.rights_holders,
        tables=table_titles(system) | read.tables,
    )
    if not spec.extends:
        info.titles, info.iri = info.titles or read.titles, read.iri
    bundled = bundled_info(spec.extends or info.id)
    if bundled and spec.skeleton:
        info.rights_holders = info.rights_holders or bundled.rights_holders
    return info


def forget_iris(conversions: Iterable[Conversion]) -> None:
    """Drop a copied scheme's IRIs, since the scheme that extends it mints its own."""
    for conversion in conversions:
        for entry in (*conversion.entries, conversion.general):
            entry.iri, entry.statements = "", []


def check_parts(facts: Conversion, converted: Iterable[tuple[Job, Conversion]]) -> None:
    """Check each file that is one part of a scheme against the whole, which it could not see."""
    entries = {entry.notation: entry for entry in facts.entries}
    errors = []
    for job, conversion in converted:
        if not job.options.get("part"):
            continue
        for entry in conversion.entries:
            whole, line = entries[entry.notation], entry.source.line
            for number in (*entry.broader, *entry.replaced_by):
                if number not in entries:
                    cause = f"{entry.notation} points to {number}, which {facts.info.id} lacks"
                    errors.append(InputError(job.path, cause, line or None))
            renamed = any(whole.headings[lang] != text for lang, text in entry.headings.items())
            if renamed or whole.status is not entry.status:
                message = (
                    f"{entry.notation} is already listed in {whole.source.file} as "
                    f"{whole.heading()!r} ({whole.status}), and stays so"
                )
                aside = "; this heading became an alternative label" if renamed else ""
                conversion.doubts.append(Doubt(line, message + aside, entry.notation))
    if errors:
        raise InputErrors(errors)
