"""A user's project file, as `classmark init` writes it."""

import re
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from classmark import notation
from classmark.arguments import Paths, StrPath, as_path, as_paths, optional_path
from classmark.conversion import Job, formats
from classmark.errata import read_errata
from classmark.errors import InputError, UsageError
from classmark.model import SchemeInfo
from classmark.project.bundled import bundled_project
from classmark.project.document import Document, Section, suggest
from classmark.project.imprint import IMPRINT_KEYS, read_imprint
from classmark.project.spec import Project, SchemeSpec, SourceSpec
from classmark.rdf.imprint import Imprint
from classmark.rdf.iris import DEFAULT_BASE, SCHEME_ID, check_base, id_from
from classmark.resources import DATA
from classmark.text.decode import unpacked_suffix

VERSION = 1
DEFAULT_NAME = "classmark.toml"

#: The format that a source has unless it names one. `.xml` and `.txt` could be several.
FORMAT_BY_SUFFIX = {
    **dict.fromkeys((".csv", ".tsv", ".xlsx", ".xlsm", ".xls", ".ods"), "table"),
    **dict.fromkeys((".mrc", ".marc", ".marcxml"), "marc"),
    **dict.fromkeys((".ttl", ".nt", ".nq", ".trig", ".rdf", ".owl", ".jsonld"), "skos"),
    **dict.fromkeys((".n3", ".ndjson", ".jskos"), "skos"),
}

_PROJECT_KEYS = ("version", "base", "bundled", "texts", "errata", "mappings", "keep_vanished")
_DESCRIBING_KEYS = ("title", "system", "lang", "rights", "rights_holders", "open")
_SCHEME_KEYS = (*_DESCRIBING_KEYS, "extends", "keep_skeleton", "sources")
_SOURCE_KEYS = ("file", "format", "lang", "encoding", "errata", "sheet", "columns", "options")
_PLACES = {
    **dict.fromkeys(_PROJECT_KEYS, "at the top, before the first [schemes.ID]"),
    **dict.fromkeys(_SCHEME_KEYS, "under a [schemes.ID]"),
    **dict.fromkeys(set(_SOURCE_KEYS) - {"lang"}, 'in a source: sources = [{ file = "...", ... }]'),
}
#: The server's other addresses, and a build's other files and folders.
_RESERVED_ID = re.compile(
    r"api|jskos|ns|reconcile|rest|sparql|examples|mappings|ontology|review|shapes|withdrawn"
    r"|.*\.(html|json|jsonld|nt|rdf|ttl|txt|xml)"
)
_LANGUAGE_TAG = re.compile(r"(?i)[a-z]{2,3}(-[a-z]{4})?(-[a-z]{2}|-[0-9]{3})?(-[a-z0-9]{5,8})*")


def read_project(
    path: StrPath, sources: StrPath | None = None, errata: Paths = (), encoding: str = ""
) -> Project:
    """Read a project file, or a folder's classmark.toml. Every mistake is raised at once.

    `sources`, `errata` and `encoding` are for the bundled texts, as in `bundled_project`.
    """
    path = as_path(path)
    file = path / DEFAULT_NAME if path.is_dir() else path
    document = Document(file)
    root = document.root
    _check_version(root)
    root.allow((*_PROJECT_KEYS, *IMPRINT_KEYS, "schemes"), _PLACES)
    bundled = _bundled(root, optional_path(sources), as_paths(errata), encoding)
    project = Project({}, _base(root), root.paths("mappings"), root.get("keep_vanished", bool))
    project.file, project.imprint = file, read_imprint(root, Imprint())
    wanted = root.texts("bundled") if "bundled" in root.values else list(bundled)
    for id in wanted:
        if id not in bundled:
            root.refuse("bundled", f"no bundled scheme is called {id!r}; {suggest(id, bundled)}")
    schemes = root.section("schemes")
    known = dict(bundled)
    for id in schemes.values:
        _check_id(schemes, id, known)
        if isinstance(schemes.values[id], dict):
            known[id] = _scheme(schemes.section(id), id, known, project.base)
        else:
            schemes.refuse(id, f"a scheme needs a table of its own: write [schemes.ID] above {id}")
    needed = {*wanted, *schemes.values, *(spec.extends for spec in known.values())}
    project.schemes = {id: spec for id, spec in known.items() if id in needed}
    if not needed - {""}:
        root.refuse("bundled", "the project has no scheme; add a [schemes.ID] with its sources")
    document.raise_errors()
    return project


def _check_version(root: Section) -> None:
    version = root.get("version", int)
    if "version" not in root.values or (version is not None and version < 1):
        root.refuse("version", f"the file must start with its format: version = {VERSION}")
    elif version and version > VERSION:
        root.refuse("version", f"version {version} needs a newer Classmark, which reads {VERSION}")
        root.document.raise_errors()


def _base(root: Section) -> str:
    try:
        return check_base(root.text("base") or DEFAULT_BASE)
    except UsageError as error:
        root.refuse("base", str(error))
        return DEFAULT_BASE


def _bundled(
    root: Section, sources: Path | None, errata: Sequence[Path], encoding: str
) -> dict[str, SchemeSpec]:
    texts, own_errata = sources or root.path("texts", is_folder=True), root.paths("errata")
    try:
        return bundled_project(texts, [*own_errata, *errata], encoding).schemes
    except InputError as error:
        if error.line or Path(error.file) not in own_errata:
            raise
        cause = error.cause.replace("--sources", "a folder of texts")
        root.refuse("errata", f"{cause}; errata for a file of your own go in its source")
        return bundled_project().schemes


def _check_id(schemes: Section, id: str, known: dict[str, SchemeSpec]) -> None:
    if not SCHEME_ID.fullmatch(id):
        near = id_from(id) or "local"
        schemes.refuse(id, f"a scheme's id goes into IRIs and file names; write one like {near!r}")
    elif _RESERVED_ID.fullmatch(id.lower()):
        schemes.refuse(id, f"Classmark uses the address /{id} itself; write one like '{id}-scheme'")
    elif twins := [other for other in known if other.lower() == id.lower() and other != id]:
        schemes.refuse(id, f"{id!r} differs only in letter case; did you mean {twins[0]!r}?")


def _scheme(section: Section, id: str, known: dict[str, SchemeSpec], base: str) -> SchemeSpec:
    """Read a scheme's table: a new scheme, an expansion, or a change to a bundled one."""
    section.allow((*_SCHEME_KEYS, *IMPRINT_KEYS, "version", "source"), _PLACES)
    extends, has_sources = section.choice("extends", known), bool(section.values.get("sources"))
    if extends and id in known and extends != id:
        section.refuse("extends", f"{id} is a bundled scheme; give the expansion an id of its own")
    if not has_sources and (id not in known or extends):
        section.refuse("sources", f'{id} needs its files: sources = ["{id}.xlsx"]')
    keeps = section.get("keep_skeleton", bool)
    if keeps is not None and (extends or not has_sources or id not in known):
        cause = "keep_skeleton is for sources under a bundled scheme's id, with no extends"
        section.refuse("keep_skeleton", cause)
    is_addition = bool(extends or keeps)
    if id not in known and not extends:
        spec = SchemeSpec(SchemeInfo(id, "", ""))
    elif is_addition or not has_sources:
        spec = _copy(known[extends or id], id)
    else:
        spec = SchemeSpec(SchemeInfo(id, known[id].info.system, ""))
        spec.skeleton, spec.warns_of_losses = [DATA / id, DATA / id / "own"], keeps is None
    _describe(section, spec.info, is_addition)
    edition = Imprint(version=section.prose("version"), source=section.prose("source"))
    imprint = read_imprint(section, Imprint() if has_sources else spec.imprint)
    spec.imprint = replace(imprint, **edition.given())
    sources = _sources(section, spec.info, base, is_addition)
    if extends:
        spec.expansions = [*spec.expansions, *sources]
    elif keeps:
        spec.overlays = sources
    elif sources:
        spec.sources = sources
    return spec


def _copy(original: SchemeSpec, id: str) -> SchemeSpec:
    spec = replace(original, info=replace(original.info, id=id))
    if id != original.info.id:
        spec.extends, spec.info.titles, spec.warns_of_losses = original.info.id, {}, False
    return spec


def _sources(section: Section, info: SchemeInfo, base: str, is_addition: bool) -> list[SourceSpec]:
    listed = section.sections("sources", short_for="file")
    options = {"base": base}
    if info.system:
        options["system"] = info.system
    if is_addition or len(listed) > 1:
        options["part"] = "yes"
    lang = _language(section, "lang", section.text("lang"))
    sources = (_source(part, info.id, lang, options) for part in listed)
    return [source for source in sources if source]


def _describe(section: Section, info: SchemeInfo, is_addition: bool) -> None:
    """Read a scheme's description. An addition keeps the rights of what it is added to."""
    system = section.choice("system", notation.SYSTEMS)
    if system and info.system not in ("", system):
        section.refuse("system", f"this scheme's system is {info.system}; leave this line out")
    info.system = info.system or system
    info.lang = info.lang or section.text("lang")
    if isinstance(section.values.get("title"), dict):
        titles = section.pairs("title").items()
        info.titles = {_language(section, "title", lang): title for lang, title in titles}
    elif title := section.prose("title"):
        info.titles = {section.text("lang") or "en": title}
    info.rights = " ".join(filter(None, (section.prose("rights"), info.rights)))
    info.rights_holders = list(dict.fromkeys(section.texts("rights_holders") + info.rights_holders))
    is_open = section.get("open", bool)
    if is_open and is_addition and not info.is_open:
        section.refuse("open", "the scheme that this extends is not open; leave this line out")
    info.is_open = info.is_open if is_open is None else is_open


def _language(section: Section, key: str, tag: str) -> str:
    if tag and not _LANGUAGE_TAG.fullmatch(tag):
        section.refuse(key, f"{tag!r} is not a language tag; write one such as ar, en or pt-BR")
    return tag


def _source(section: Section, id: str, lang: str, options: dict[str, str]) -> SourceSpec | None:
    section.allow(_SOURCE_KEYS, _PLACES)
    path, form = section.path("file"), section.choice("format", formats())
    if section.values.get("file", "") == "":
        section.refuse("file", 'a source needs its file: file = "classes.xlsx"')
    if path and "format" not in section.values:
        form = FORMAT_BY_SUFFIX.get(unpacked_suffix(path), "")
        if not form:
            example = f'{{ file = "{path.name}", format = "..." }}'
            section.refuse("file", f"name the format, one of {', '.join(formats())}: {example}")
    options = options | section.pairs("options")
    options |= {f"column:{name}": role for name, role in section.pairs("columns").items()}
    if sheet := section.text("sheet"):
        options["sheet"] = sheet
    errata = [erratum for file in section.paths("errata") for erratum in read_errata(file)]
    lang = _language(section, "lang", section.text("lang")) or lang
    if not path:
        return None
    return SourceSpec(form, Job(path, id, lang, _encoding(section), errata, options))


def _encoding(section: Section) -> str:
    name = section.text("encoding")
    try:
        "a".encode(name or "utf-8")
    except (LookupError, ValueError):
        advice = suggest(name, ("utf-8", "utf-16", "cp1256", "cp1252", "iso-8859-6"))
        section.refuse("encoding", f"there is no encoding {name!r}; {advice}")
    return name
