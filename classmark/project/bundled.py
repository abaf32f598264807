"""The five schemes that ship with Classmark, as data/schemes.toml describes them."""

from collections.abc import Iterable, Sequence
from pathlib import Path

from classmark.arguments import Paths, StrPath, as_paths, optional_path
from classmark.conversion import Job
from classmark.errata import Erratum, read_errata
from classmark.errors import InputError
from classmark.model import SchemeInfo
from classmark.project.spec import Project, SchemeSpec, SourceSpec
from classmark.rdf.imprint import Imprint
from classmark.resources import DATA, read_toml

_CATALOGUE = "schemes.toml"


def bundled_project(
    sources: StrPath | None = None, errata: Paths = (), encoding: str = ""
) -> Project:
    """Describe the bundled schemes: from their tables, or from the texts in `sources`.

    A user's errata file is named after its text, and is applied after the bundled errata.
    """
    sources, errata = optional_path(sources), as_paths(errata)
    if sources and not sources.is_dir():
        raise InputError(sources, "there is no such folder of source texts")
    texts = [file for _, file in bundled_texts()] if sources else []
    for path in errata:
        if not any(_corrects(path, text) for text in texts):
            cause = "errata need --sources, and a file named after one text, such as "
            raise InputError(path, cause + Path(bundled_texts()[0][1]).with_suffix(".tsv").name)
    ids = read_toml(_CATALOGUE)["schemes"]
    return Project({id: _scheme(id, sources, errata, encoding) for id in ids})


def bundled_info(id: str) -> SchemeInfo | None:
    described = read_toml(_CATALOGUE)["schemes"].get(id)
    if described is None:
        return None
    return SchemeInfo(
        id,
        described["system"],
        described["lang"],
        dict(described["titles"]),
        described["rights"],
        list(described["rights_holders"]),
        described.get("open", False),
        table_titles(described["system"]),
    )


def outside_links(id: str) -> list[dict[str, str]]:
    """List the patterns of the outside IRIs that a scheme's classes link to."""
    return [link for link in read_toml(_CATALOGUE)["links"] if link.get("scheme", id) == id]


def resolves(iri: str) -> bool:
    """Say whether an outside IRI is a web address, and not one of a service that has closed."""
    retired = tuple(link["retired"] for link in read_toml(_CATALOGUE)["links"] if "retired" in link)
    address = iri.replace("https://", "http://", 1)
    return address.startswith("http://") and not address.startswith(retired)


def table_titles(system: str) -> dict[str, dict[str, str]]:
    return dict(read_toml(_CATALOGUE)["tables"].get(system, {}))


def bundled_texts() -> list[tuple[str, str]]:
    """List the scheme and file name of each text that the bundled tables come from."""
    schemes = read_toml(_CATALOGUE)["schemes"]
    return [(id, text["file"]) for id in schemes for text in schemes[id].get("sources", ())]


def bundled_errata(scheme: str, text: str) -> list[Erratum]:
    return _errata_of(text, sorted((DATA / scheme / "errata").glob("*.tsv")))


def _scheme(id: str, sources: Path | None, errata: Sequence[Path], encoding: str) -> SchemeSpec:
    info = bundled_info(id)
    assert info
    described = read_toml(_CATALOGUE)["schemes"][id]
    imprint = Imprint(version=described["version"], source=described["source"])
    spec = SchemeSpec(info, tables=[DATA / id / "own"], imprint=imprint)
    if sources is None:
        spec.converted = DATA / id
        return spec
    for text in described.get("sources", ()):
        corrections = bundled_errata(id, text["file"]) + _errata_of(text["file"], errata)
        job = Job(sources / text["file"], id, info.lang, encoding, corrections)
        spec.sources.append(SourceSpec(text["format"], job))
    return spec


def _errata_of(text: str, files: Iterable[Path]) -> list[Erratum]:
    return [erratum for path in files if _corrects(path, text) for erratum in read_errata(path)]


def _corrects(errata_file: Path, text: str) -> bool:
    return errata_file.name.startswith(Path(text).stem)
