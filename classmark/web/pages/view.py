"""Writing a page in one language. Whatever comes from the data is escaped and isolated here."""

import re
import zlib
from collections.abc import Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup, escape

from classmark.errors import ClassmarkError
from classmark.messages import END_ISOLATE, ENGLISH, ISOLATE, translate
from classmark.model import MODEL_LABELLED, Entry, Reference, Source, Text, in_language
from classmark.notation import MAIN
from classmark.project.bundled import resolves
from classmark.rdf.syntax import FORMATS
from classmark.rdf.vocab import CM, PREFIXES
from classmark.web.linked.dumps import dump_path
from classmark.web.pages.links import Links, concept_path, rdf_path
from classmark.web.pages.strings import direction, language_name, plural, strings
from classmark.web.publication import Publication

STATIC = Path(__file__).parents[1] / "static"

_TEMPLATES = Environment(
    loader=FileSystemLoader(STATIC.with_name("templates")),
    autoescape=True,
    auto_reload=False,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
_TEMPLATES.tests["resolving"] = resolves
_TEMPLATES.globals.update(
    concept_path=concept_path, dump_path=dump_path, rdf_path=rdf_path, formats=FORMATS
)

_DERIVED_NOTATION = CM.derivedNotation.value

_NUMBER = r"(?:T[1-7][A-C]?--|--?|[=.])?[0-9]+(?:(?:--?|[.:=]|/[.=-]?)[0-9]+)*"
#: What may be a notation in running text, with UDC's brackets where it has both.
_NUMBER_IN_PROSE = re.compile(rf"((?:\({_NUMBER}\)|{_NUMBER})+)")
_ISOLATED = re.compile(f"{ISOLATE}([^{ISOLATE}{END_ISOLATE}]*){END_ISOLATE}")


class Page(NamedTuple):
    """What a page shows, in no language yet.

    path: its address from the home page. number: which page of its long list it is.
    iri: set if the same address answers in RDF too.
    """

    template: str
    path: str
    content: Mapping[str, object]
    number: int = 1
    iri: str = ""


class View:
    """What the templates call, as `v`."""

    def __init__(self, published: Publication, lang: str, links: Links, headings: str = "") -> None:
        self.build, self.lang, self.links = published.build, lang, links
        self.heading_lang = headings or lang
        self.direction = direction(lang)
        self._strings = strings(lang)

    def render(self, page: Page) -> str:
        template = _TEMPLATES.get_template(f"{page.template}.html")
        return template.render(page.content, v=self, t=self.say, links=self.links, page=page)

    def say(self, key: str, /, **values: object) -> Markup:
        return self._strings[key].format(**values) if values else self._strings[key]

    def count(self, number: int) -> str:
        return f"{number:,}".replace(",", self.say("number.thousands"))

    def size(self, scheme: str) -> Markup:
        """Say how many classes a scheme has, in the right one of the language's plurals."""
        count = len(self.build.schemes[scheme].entries)
        return plural("classes", count, self.lang).format(count=self.count(count))

    def message(self, text: str, lang: str = ENGLISH) -> Markup:
        """Put an engine's sentence in the page's language. `lang` is that of one that stays."""
        said = translate(text, self.lang, isolate=True)
        if said == text:
            return self.text(text, lang)
        html = _ISOLATED.sub(r"<bdi>\1</bdi>", str(escape(said)))
        return self.text(Markup(html), self.lang)

    def language(self, lang: str, in_lang: str = "") -> str:
        return language_name(lang, in_lang or self.lang)

    def static(self, name: str) -> str:
        return f"{self.links.root}-/static/{name}?v={_checksum(name)}"

    def choose(self, texts: Mapping[str, str]) -> Text:
        return in_language(texts, self.heading_lang)

    def text(self, value: str, lang: str = "") -> Markup:
        """Show text in its own language and direction, whatever the page's."""
        return Markup(f'<bdi lang="{escape(lang)}" dir="{direction(lang)}">{escape(value)}</bdi>')

    def notation(self, notation: str) -> Markup:
        """Show a number left to right, or `T2--62` and `(083.74)` would turn round in Arabic."""
        return Markup(f'<bdi class="notation" dir="ltr">{escape(notation)}</bdi>')

    def class_number(self, entry: Entry) -> Markup:
        """Show a class's number, but not a thesaurus term's, which was only made from its IRI."""
        is_made_up = any(said.predicate == _DERIVED_NOTATION for said in entry.statements)
        return Markup() if is_made_up and entry.headings else self.notation(entry.notation)

    def heading(self, entry: Entry) -> Markup:
        return self.text(*self.choose(entry.headings)) if entry.headings else Markup()

    def above(self, scheme: str, notation: str) -> Markup:
        """Name the two classes just above one, which tell it from its namesakes."""
        nearest = self.build.ancestors(scheme, notation)[-2:]
        return Markup(" › ").join(self.heading(e) or self.notation(e.notation) for e in nearest)

    def label(self, scheme: str, notation: str, label: str) -> Markup:
        """Show a label that an engine gave, in the language that its class has it in."""
        entry = self.build.schemes[scheme].entries.get(notation)
        langs = (lang for lang, text in entry.headings.items() if text == label) if entry else ()
        return self.text(label, next(iter(langs), ""))

    def title(self, scheme: str) -> Text:
        return self.choose(self.build.schemes[scheme].info.titles or {"": scheme})

    def table_title(self, scheme: str, table: str) -> Text:
        untitled = {self.lang: self.say("scheme.classes")} if table == MAIN else {"": table}
        return self.choose(self.build.schemes[scheme].info.tables.get(table) or untitled)

    def href(self, scheme: str, notation: str) -> str:
        return self.links.page(concept_path(scheme, notation))

    def explainer(self, scheme: str, notation: str) -> str:
        """Link to where a number is taken apart. A span or a table's number has no such page."""
        if not self.links.tools:
            return ""
        try:
            self.build.explain(scheme, notation)
        except ClassmarkError:
            return ""
        return self.links.tool("explain", scheme=scheme, number=notation)

    def concept(self, scheme: str, notation: str) -> Markup:
        """Show a class's number and heading as a link, or the bare number if it is not listed."""
        entry = self.build.schemes[scheme].entries.get(notation)
        if not entry:
            return self.notation(notation)
        return Markup(
            f'<a class="concept {entry.status}" href="{escape(self.href(scheme, notation))}">'
            f"{self.class_number(entry)} {self.heading(entry)}</a>"
        )

    def prose(
        self, text: str, lang: str, scheme: str = "", references: Sequence[Reference] = ()
    ) -> Markup:
        """Show running text with each number isolated, and linked if it is a reference."""
        targets = {r.notation.rpartition("--")[2]: r.target for r in references if r.target}
        parts = [escape(part) for part in _NUMBER_IN_PROSE.split(text)]
        for position in range(1, len(parts), 2):
            number = f'<bdi dir="ltr">{parts[position]}</bdi>'
            if target := targets.get(parts[position].rpartition("--")[2].lstrip("-")):
                number = f'<a href="{escape(self.href(scheme, target))}">{number}</a>'
            parts[position] = Markup(number)
        return self.text(Markup().join(parts), lang)

    def source(self, source: Source) -> Markup:
        file = Markup('<bdi class="file" dir="ltr">{}</bdi>').format(source.file)
        return self.say("source.place", file=file, line=source.line) if source.line else file


def shorten(iri: str) -> str:
    """Write an IRI as a prefixed name, where its namespace is a known one."""
    for prefix, start in PREFIXES.items():
        if iri.startswith(start):
            return f"{prefix}:{iri.removeprefix(start)}"
    return iri


_TEMPLATES.globals.update(shorten=shorten, model_labelled=MODEL_LABELLED)


@cache
def _checksum(name: str) -> str:
    return f"{zlib.crc32((STATIC / name).read_bytes()):08x}"
