"""Converting one file, outside any build."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from classmark.arguments import (
    Paths,
    StrPath,
    as_options,
    as_path,
    as_paths,
    as_text,
    optional_path,
)
from classmark.build.assemble import finish
from classmark.conversion import Conversion, Job, LineRole, converter, formats
from classmark.errata import apply_errata, read_errata
from classmark.errors import InputError, InputErrors, UsageError, explaining_os_errors
from classmark.files import output_suffix, protect_inputs
from classmark.memory import keeping_everything
from classmark.model import Scheme, Source
from classmark.notation import SYSTEMS
from classmark.project.bundled import bundled_errata, bundled_info, bundled_texts, table_titles
from classmark.project.file import FORMAT_BY_SUFFIX
from classmark.rdf import iris
from classmark.rdf.concepts import describe_scheme
from classmark.rdf.syntax import FORMATS, write_rdf
from classmark.rdf.vocab import language_fault
from classmark.text.decode import unpacked_suffix
from classmark.text.sheets import SUFFIXES


class ConvertedFile(NamedTuple):
    """`remarks` name each line that was not understood, is doubtful, or had to be left out."""

    scheme: Scheme
    remarks: list[str]


@explaining_os_errors()
def convert(
    file: StrPath,
    out: StrPath | None = None,
    *,
    format: str = "",
    scheme: str = "",
    lang: str = "",
    base: str = iris.DEFAULT_BASE,
    system: str = "",
    options: Mapping[str, str] | None = None,
    encoding: str = "",
    errata: Paths = (),
) -> ConvertedFile:
    """Read one file as a scheme, and write it to `out` in the syntax that its extension names.

    format: the converter's name. It is needed unless the file's extension tells it.
    scheme: the id that goes into the IRIs. system: its notation. options: the format's own.
    """
    file = as_path(file)
    format = as_text(format) or FORMAT_BY_SUFFIX.get(unpacked_suffix(file), "")
    if not format:
        raise UsageError(f"{file}: name its format, one of {', '.join(formats())}")
    settings = as_options(options or {})
    if system:
        if system not in SYSTEMS:
            raise UsageError(f"there is no system {system!r}; use {', '.join(SYSTEMS)}")
        settings["system"] = system
    corrections = [erratum for path in as_paths(errata) for erratum in read_errata(path)]
    job = Job(file, as_text(scheme), as_text(lang), as_text(encoding), corrections, settings)
    return convert_file(job, format, optional_path(out), as_text(base))


@keeping_everything()
def convert_file(
    job: Job, form: str, out: Path | None, base: str = iris.DEFAULT_BASE
) -> ConvertedFile:
    """Do as `convert`, for a job that is ready."""
    base = iris.check_base(base)
    if out and output_suffix(out, ".ttl") not in (*FORMATS, *SUFFIXES):
        raise UsageError(f"{out}: the output must end in one of {', '.join([*FORMATS, *SUFFIXES])}")
    protect_inputs(job.inputs(), out)
    if job.scheme and not iris.SCHEME_ID.fullmatch(job.scheme):
        raise UsageError(
            f"the scheme id {job.scheme!r} may hold only letters and digits, joined by - _ or ."
        )
    if fault := language_fault(job.lang):
        raise UsageError(fault)
    known = ""
    if form.endswith("-text"):
        job, known = _recognised(job)
    conversion = converter(form)(replace(job, options={**_defaults(job, base), **job.options}))
    info = conversion.info
    info.id = job.scheme or info.id
    info.tables = table_titles(info.system) | info.tables
    bundled = bundled_info(known)
    if bundled and info.id == known:
        conversion.info = replace(bundled, lang=info.lang)
    elif form.endswith("-text") and not info.titles:
        info.titles = {info.lang: Path(job.name).stem}
    remarks = _remarks(conversion, job)
    for entry in conversion.entries:
        if not entry.source.file:  # only another file lists it, but what this one says stays
            entry.source = entry.first_mention() or Source(conversion.info.id)
    scheme = finish(conversion)
    iris.assign_iris(scheme, base)
    if out:
        _write(scheme, out, base)
    return ConvertedFile(scheme, remarks)


def _write(scheme: Scheme, out: Path, base: str) -> None:
    suffix = output_suffix(out, ".ttl")
    if suffix in SUFFIXES:
        from classmark.build.export import export_scheme

        export_scheme(scheme, out, base)
    else:
        write_rdf(out, describe_scheme(scheme, base), FORMATS[suffix])


def _defaults(job: Job, base: str) -> dict[str, str]:
    """Give the options that a project would: its base, and the notation of a known scheme."""
    bundled = bundled_info(job.scheme)
    return {"base": base, "system": bundled.system} if bundled else {"base": base}


def _recognised(job: Job) -> tuple[Job, str]:
    """Give a bundled scheme's text its errata, and name that scheme.

    Such a text is known, under any name, by the fact that all of its errata match. No other file
    takes a bundled scheme's title or rights.
    """
    lines = job.printed_lines()
    for scheme, text in bundled_texts():
        if errata := bundled_errata(scheme, text):
            with suppress(InputErrors):
                apply_errata(list(lines), errata, text)
                errata = [*errata, *job.errata]
                return replace(job, scheme=job.scheme or scheme, errata=errata), scheme
    return job, ""


def _remarks(conversion: Conversion, job: Job) -> list[str]:
    found = [(doubt.line, doubt.message) for doubt in conversion.doubts]
    for account in conversion.accounts:
        if account.role is LineRole.NOT_UNDERSTOOD:
            found.append((account.line, "not understood"))
    return [str(InputError(job.path, message, line or None)) for line, message in sorted(found)]
