"""An Arabic page has no English of Classmark's own, whatever its kind and whatever went wrong."""

import html
import re

import pytest

ARABIC = {"Accept": "text/html", "Accept-Language": "ar"}
CM = "https://w3id.org/classmark/ns%23"
#: Code, a command's name, and the notes that a scheme prints.
QUOTED = r'(?s)<(code|textarea|title)\b.*?</\1>|`[a-z ]+`|<dd class="prose">.*?</dd>'

PAGES = """
    / /ns /.well-known/void /ddc-ar11/ /ddc-ar21/ /ddc/ /udc/ /gac/ /mappings/ddc--ddc-ar11
    /ddc-ar11/956.3 /ddc/330.9567 /gac/aw /-/shelf-list /-/search?q=تاريخ+العراق
    /-/explain?scheme=ddc&number=599.99912305 /-/explain?scheme=udc&number=821.111-31.09(44)
    /-/build?scheme=udc&base=82 /-/build?scheme=ddc&base=510&step=T2--62
    /-/crosswalk?scheme=ddc-ar11&number=956.3 /-/crosswalk?scheme=gac&number=zz
    /-/explain?scheme=udc&number=94(4 /-/build?scheme=gac&base=a /ddc/zz
"""
#: These need no bundled scheme.
FAULTS = f"""
    nope -/dumps/x -/static/x local/?page=0 local/?page=x local/?page=99 -/search?page=99
    -/search?q=a&scheme=zz -/mappings?least=x -/mappings?pair=x -/build?{"&step=1" * 21}
    -/query?name=x -/query?query=SELECT -/query?query=SELECT+*+{{a:b+?c+?d}} -/query?query=DROP+ALL
    -/query?query=SELECT+(<urn:f>(1)+AS+?x){{}}
    -/query?query=SELECT+(<{CM}heading>(1)+AS+?x){{}}
    -/query?query=SELECT+(<{CM}heading>(1,2)+AS+?x){{}}
    sparql?query=ASK{{}}&query=ASK{{}} sparql?query=ASK{{}} sparql?query=%ff sparql?update=x
    api/explain reconcile/preview?id=x rest/v1/x/label
"""


@pytest.fixture(scope="module")
def english(build):
    """Lists a page's runs of words in Latin letters, but for code and the schemes' own names."""
    entries = [entry for scheme in build.schemes.values() for entry in scheme.entries.values()]
    names = {name for entry in entries for name in entry.headings.values()}
    names |= {holder for scheme in build.schemes.values() for holder in scheme.info.rights_holders}

    def find(response):
        assert response.headers["content-type"].startswith("text/html")
        page = re.sub(QUOTED, "", response.text)
        said = re.findall(r'(?:title|aria-label|placeholder)="([^"]*)"', page)
        texts = (html.unescape(text).strip() for text in said + re.split("<[^>]*>", page))
        words = re.compile(r"(?<![\w./-])[A-Za-z]{2,} [a-z]{2,}\b(?!-)")
        return [text for text in texts if text not in names and words.search(text)]

    return find


def test_the_check_finds_english(client, english):
    assert len(english(client.get("/ns?lang=en", headers=ARABIC))) > 80


@pytest.mark.parametrize("path", PAGES.split())
def test_a_page_is_in_arabic(client, english, path):
    assert english(client.get(path, headers=ARABIC)) == []


@pytest.mark.parametrize("path", FAULTS.split())
def test_a_fault_is_in_arabic(local, english, path):
    response = local.get(path, headers=ARABIC)
    assert response.status_code >= 400
    assert [text for text in english(response) if "Shelves" not in text] == []


@pytest.mark.parametrize(
    "content", [b"", b"%PDF-1", b'dewey\n"5', b"dewey\n510\n92\nQA76.5\nzz\n#REF!\n2020-01-02\n51"]
)
def test_a_shelf_list_is_answered_in_arabic(client, english, content):
    form = {"files": {"file": ("a.csv", content)}, "data": {"scheme": "ddc", "to": "udc"}}
    assert english(client.post("/-/shelf-list", headers=ARABIC, **form)) == []
