from html.parser import HTMLParser
from urllib.parse import urljoin

import pytest
from fastapi.testclient import TestClient

from classmark.build.pipeline import make_build
from classmark.project.file import read_project
from classmark.web.app import create_app

MARKUP = "<img src=x onerror=alert(1)></title><script>alert('&amp;')</script>{0}"

PROJECT = f'''
version = 1
base = "https://library.example/kos/"
bundled = []

[schemes.local]
title = """Shelves {MARKUP}"""
rights = """Ours {MARKUP}"""
system = "plain"
lang = "en"
sources = ["local.ttl"]
'''

VOCABULARY = f'''
@prefix skos: <http://www.w3.org/2004/02/skos/core#> .
@prefix : <https://elsewhere.example/> .
:scheme a skos:ConceptScheme .
:markup a skos:Concept ; skos:notation '<b>"&' ; skos:prefLabel """{MARKUP}"""@en ;
    skos:altLabel """Also {MARKUP}"""@en ; skos:scopeNote """Note {MARKUP}"""@en ;
    skos:closeMatch <javascript:alert(1)> ; skos:related :egypt .
:egypt a skos:Concept ; skos:notation "E/(1)" ; skos:prefLabel "مصر"@ar, "Egito"@pt-BR ;
    skos:scopeNote "انظر T2--62 و (083.74)"@ar .
:file a skos:Concept ; skos:notation "F.ttl" ; skos:prefLabel "الإسكندرية"@ar .
<https://library.example/kos/id/7> a skos:Concept ; skos:notation "G" ;
    skos:prefLabel "Straße São João"@de ; skos:broader :egypt, :file .
:term-17 a skos:Concept ; skos:prefLabel "Weaving"@en .
:wide a skos:Concept ; skos:notation "W" ; skos:prefLabel "Wide"@en .
:D a skos:Concept ; skos:notation "D" ; skos:prefLabel "Deep"@en .
'''
VOCABULARY += "".join(
    f':w{n} a skos:Concept ; skos:notation "W{n:03}" ; skos:prefLabel "Shelf {n}"@en ;'
    " skos:broader :wide .\n"
    for n in range(105)
)
VOCABULARY += "".join(
    f':D{"1" * n} a skos:Concept ; skos:notation "D{"1" * n}" ; skos:prefLabel "Level {n}"@en ;'
    f" skos:broader :D{'1' * (n - 1)} .\n"
    for n in range(1, 21)
)


def _build_local(folder, vocabulary=VOCABULARY):
    (folder / "classmark.toml").write_text(PROJECT, encoding="utf-8")
    (folder / "local.ttl").write_text(vocabulary, encoding="utf-8")
    return make_build(folder / "out", read_project(folder)).folder


@pytest.fixture(scope="session")
def markup():
    """What the local scheme has in its title, rights, labels and notes."""
    return MARKUP


@pytest.fixture(scope="session")
def build_local(cache_home):
    """Builds a library's own scheme in a folder, with one of its labels changed if asked."""
    return lambda folder, wide="Wide": _build_local(folder, VOCABULARY.replace("Wide", wide))


@pytest.fixture(scope="session")
def local_dir(build_local, tmp_path_factory):
    """An awkward scheme: markup, foreign IRIs, a long list, a deep chain, a base with a path."""
    return build_local(tmp_path_factory.mktemp("local"))


@pytest.fixture(scope="session")
def local(local_dir):
    with TestClient(create_app(local_dir), base_url="https://library.example/kos/") as client:
        yield client


class Html(HTMLParser):
    """A page's tags, text, ids, and links made absolute."""

    def __init__(self, response):
        super().__init__()
        self.url, self.tags, self.text, self.ids, self.links = str(response.url), [], "", [], []
        self.feed(response.text)
        self.text = " ".join(self.text.split())

    def handle_starttag(self, tag, attrs):
        attributes = dict(attrs)
        self.tags.append((tag, attributes))
        self.ids += [attributes["id"]] if "id" in attributes else []
        self.links += [urljoin(self.url, v) for k, v in attrs if k in ("href", "src", "action")]

    def handle_data(self, data):
        self.text += data


@pytest.fixture(scope="session")
def read():
    """`read(client, path, **parameters)` is a page as a browser asks for it, with its `status`."""

    def page(client, path, **parameters):
        response = client.get(path, params=parameters or None, headers={"Accept": "text/html"})
        assert response.headers["content-type"].startswith("text/html")
        html = Html(response)
        html.status = response.status_code
        return html

    return page


@pytest.fixture(scope="session")
def crawl():
    """Follows every link from an address, and gives all that it reached. None may be broken."""

    def follow(client, start):
        pages, links = {}, {start: "the start"}
        while new := [link for link in links if link.partition("#")[0] not in pages]:
            for link in new:
                if (url := link.partition("#")[0]) in pages:
                    continue
                response = client.get(url, follow_redirects=False)
                assert response.status_code == 200, f"{link}, from {links[link]}"
                is_html = response.headers["content-type"].startswith("text/html")
                pages[url] = page = Html(response) if is_html else None
                for found in page.links if page else ():
                    assert found.startswith(start), f"{found}, from {url}"
                    if "lang=" not in found and "name=" not in found:
                        links.setdefault(found, url)
        for link, origin in links.items():
            url, _, fragment = link.partition("#")
            assert not fragment or fragment in pages[url].ids, f"{link}, from {origin}"
        return set(pages)

    return follow


#: Chromium would otherwise draw its own toolbar as a web page, and start spare processes, for
#: each test. That costs more than the test does.
CHROMIUM_OPTIONS = [
    "--disable-gpu",
    "--disable-features=InitialWebUI,MediaRouter,OptimizationHints,PaintHolding,"
    "PreloadTopChromeWebUI,RenderDocument,SpareRendererForSitePerProcess,Translate,"
    "WebUIOmniboxAimPopup,WebUIOmniboxFullPopup,WebUIOmniboxPopup,WebUIReloadButton",
]


@pytest.fixture(scope="module")
def browser(program, missing):
    """Not for the whole session, as Playwright holds this thread's event loop while it runs."""
    try:
        from playwright.sync_api import sync_playwright
    except ImportError:
        missing("needs playwright")
    chromium = program("chromium")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=CHROMIUM_OPTIONS)


@pytest.fixture
def open_page(browser):
    """Opens an address. A script error, a dialog or a refused resource fails the test."""
    contexts, faults = [], []

    def open(url, **options):
        contexts.append(browser.new_context(**options))
        page = contexts[-1].new_page()
        page.on("pageerror", faults.append)
        page.on("dialog", lambda dialog: (faults.append(dialog.message), dialog.dismiss()))
        page.on("console", lambda said: said.type == "error" and faults.append(said.text))
        page.goto(url)
        return page

    yield open
    for context in contexts:
        context.close()
    assert faults == []
