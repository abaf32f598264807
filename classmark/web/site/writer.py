"""Writing a static site, whole or not at all."""

import json
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import chain
from pathlib import Path

from pyoxigraph import Triple

from classmark.arguments import StrPath, Texts, as_path, as_texts
from classmark.errors import InputError, UsageError
from classmark.files.folder import add_file, staged
from classmark.files.listing import FileList
from classmark.rdf.iris import slug
from classmark.rdf.syntax import FORMATS, serialize
from classmark.store.reader import Build
from classmark.web.linked import descriptions
from classmark.web.linked.catalogue import DatasetDescription
from classmark.web.linked.dumps import dump_names, dump_path, other_graphs, read_dump
from classmark.web.linked.ontology import ontology_triples
from classmark.web.linked.sitemap import sitemaps
from classmark.web.pages import concepts, overviews
from classmark.web.pages.groups import ConceptGroup, ConceptGroups
from classmark.web.pages.links import concept_path, rdf_path
from classmark.web.pages.properties import group_page
from classmark.web.pages.tree import TOP, Tree, page_count
from classmark.web.pages.view import STATIC, Page, View
from classmark.web.publication import Publication
from classmark.web.site.index import index_files
from classmark.web.site.links import DEFAULT_FORMATS, SEARCH_INDEX, SiteLinks, folder_of
from classmark.web.site.selection import with_schemes

#: The files that a site is made of, so that the next one replaces those and no others.
LISTING = ".classmark-site.json"
#: Without this file, GitHub Pages would leave out .well-known. The user's own does as well.
_NO_JEKYLL = ".nojekyll"
#: The longest name that file systems take, less the longest extension.
_LONGEST_SLUG = 255 - max(map(len, FORMATS))
#: Past so many classes, a page has no tree beside it, which would be half of its bytes.
LARGE_SITE = 20_000
VERSION = 1

Files = Iterator[tuple[str, bytes]]


def write_site(
    build: Build,
    folder: StrPath,
    languages: Texts = ("en",),
    progress: Callable[[str], None] = lambda stage: None,
    *,
    schemes: Texts = (),
    formats: Texts | None = None,
) -> int:
    """Write a static site, and count its files. What else the folder holds stays.

    schemes: by default, all. formats: those of the RDF beside each page, such as `ttl`; by
    default Turtle and JSON-LD, and in a large site only Turtle.
    """
    folder, languages = as_path(folder), as_texts(languages)
    build = with_schemes(build, as_texts(schemes))
    if formats is None:
        formats = ["ttl"] if _is_large(build) else DEFAULT_FORMATS
    formats = as_texts(formats)
    for name in formats:
        if f".{name}" not in FORMATS:
            known = ", ".join(extension[1:] for extension in FORMATS)
            raise UsageError(f"there is no format {name!r}; a site may have {known}")
    _check_lengths(build)
    listing = FileList(LISTING, _listed_files)
    with staged(folder, listing) as new:
        files, names = _Site(Publication(build), languages, formats).files(progress), []
        if _NO_JEKYLL in listing.names(folder) or not (folder / _NO_JEKYLL).exists():
            files = chain(files, [(_NO_JEKYLL, b"")])
        for name, content in files:
            _write_once(new, name, content)
            names.append(name)
        _write_once(new, LISTING, json.dumps({"version": VERSION, "files": names}).encode())
    return len(names)


def site_size(folder: StrPath) -> int:
    """Count the bytes of the site in a folder, less the user's own files."""
    folder = as_path(folder)
    return sum((folder / name).stat().st_size for name in {LISTING, *_listed_files(folder)})


def _is_large(build: Build) -> bool:
    return sum(len(scheme.entries) for scheme in build.schemes.values()) > LARGE_SITE


def _check_lengths(build: Build) -> None:
    """Refuse a class whose IRI no file can answer for. A shorter name would not be its IRI."""
    for id, scheme in build.schemes.items():
        for notation in scheme.entries:
            if len(slug(notation)) > _LONGEST_SLUG:
                file, line = scheme.entries[notation].source
                cause = (
                    f"the notation of {id} {notation} is too long for a static site: its file's "
                    f"name would have {len(slug(notation))} characters, and may have "
                    f"{_LONGEST_SLUG}; shorten it, or publish with `classmark serve`"
                )
                raise InputError(file or build.folder, cause, line or None)


def _listed_files(folder: Path) -> set[str]:
    try:
        return set(map(str, json.loads((folder / LISTING).read_bytes())["files"]))
    except (ValueError, KeyError, TypeError):
        raise InputError(folder / LISTING, "this file is damaged; choose a new folder") from None


def _write_once(folder: Path, name: str, content: bytes) -> None:
    try:
        add_file(folder, name, content, sync=False)
    except FileExistsError:
        cause = "two notations need this name on this file system, which may ignore case"
        raise InputError(name, cause) from None


class _Site:
    def __init__(
        self, published: Publication, languages: Sequence[str], formats: Sequence[str]
    ) -> None:
        self._published, self._build = published, published.build
        self._languages = list(dict.fromkeys(languages))
        self._formats = list(dict.fromkeys(formats))
        self._is_large = _is_large(self._build)

    def files(self, progress: Callable[[str], None]) -> Files:
        build = self._build
        for scheme in build.schemes:
            progress(f"Writing {scheme}")
            yield from self._scheme(scheme)
        progress("Writing the search index and the downloads")
        yield from self._overviews()
        for name, content in index_files(build, self._languages):
            yield SEARCH_INDEX + name, content
        yield from ((dump_path(n), read_dump(build, n)) for n in dump_names(build.manifest))
        for path in sorted(STATIC.iterdir()):
            yield f"-/static/{path.name}", path.read_bytes()
        yield from sitemaps(build, build.base).items()

    def _scheme(self, scheme: str) -> Files:
        published, tree = self._published, self._published.keep(Tree, scheme)
        yield from self._resource(
            lambda lang, number: overviews.scheme_page(published, scheme, number),
            descriptions.scheme_triples(published, scheme, self._build.base),
            page_count(tree.children(TOP)),
        )
        for notation in self._build.schemes[scheme].entries:
            yield from self._resource(
                partial(self._concept_page, scheme, notation),
                descriptions.concept_triples(published, scheme, notation),
                page_count(tree.children(notation)),
            )
        groups = published.keep(ConceptGroups, scheme).by_path
        for group in groups.values():
            yield from self._group(scheme, group)
        for notation in descriptions.unlisted_notations(self._build, scheme):
            if concept_path(scheme, notation) not in groups:
                yield from self._unlisted(scheme, notation)

    def _group(self, scheme: str, group: ConceptGroup) -> Files:
        return self._resource(
            lambda lang, number: group_page(self._published, scheme, group, number),
            descriptions.collection_triples(self._published, group.node),
            page_count(group.members),
        )

    def _concept_page(self, scheme: str, notation: str, lang: str, number: int) -> Page:
        page = concepts.concept_page(self._published, scheme, notation, lang, number)
        return page._replace(content={**page.content, "levels": []}) if self._is_large else page

    def _unlisted(self, scheme: str, notation: str) -> Files:
        published = self._published
        built = published.build.numbers(scheme).valid(notation)
        return self._resource(
            lambda lang, _: concepts.unlisted_page(published, scheme, notation, lang, True),
            descriptions.unlisted_triples(published, scheme, notation, built),
        )

    def _overviews(self) -> Files:
        published, build = self._published, self._build
        catalogue = DatasetDescription(build, build.base, has_endpoint=False)
        yield from self._fixed(overviews.home_page())
        yield from self._fixed(overviews.search_page())
        yield from self._fixed(overviews.catalogue_page(published), catalogue.triples())
        yield from self._fixed(overviews.ontology_page(published), ontology_triples(build))
        for path in other_graphs(build.manifest):
            triples = descriptions.graph_triples(published, build.base + path)
            yield from self._fixed(overviews.graph_page(published, path), triples)

    def _fixed(self, page: Page, triples: Iterable[Triple] = ()) -> Files:
        return self._resource(lambda lang, number: page, list(triples))

    def _resource(
        self, make: Callable[[str, int], Page], triples: list[Triple], pages: int = 1
    ) -> Files:
        """Write each page of a resource in each language, and its RDF."""
        for lang in self._languages:
            for number in range(1, pages + 1):
                page = make(lang, number)
                root = "../" * folder_of(page.path).count("/") or "./"
                links = SiteLinks(root, lang, langs=self._languages, formats=self._formats)
                html = View(self._published, lang, links).render(page)
                yield links.file(page.path, number, lang), html.encode()
        for extension in links.extensions if page.iri else ():
            yield rdf_path(page.path, extension), serialize(triples, FORMATS[extension])
