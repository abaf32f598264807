"""From the search box to a built number's working, in real Chromium."""

from urllib.parse import unquote

import pytest


@pytest.mark.parametrize(
    ("lang", "width", "text", "scheme", "number", "part"),
    [
        ("en", 1200, "Saudi economy", "ddc", "330.9538", "T2--538"),
        ("pt", 1200, "dicionário de medicina", "udc", "61(038)", "(038)"),
        ("ar", 340, "الاقتصاد السعودي", "ddc-ar11", "330.9566", "T2--566"),
    ],
)
def test_a_phrase_leads_to_the_working_of_its_number(
    open_page, server, lang, width, text, scheme, number, part
):
    page = open_page(f"{server}/-/search?lang={lang}", viewport={"width": width, "height": 760})
    page.locator("input[name=q]").fill(text)
    page.keyboard.press("Enter")
    hit = page.locator("#hits li").filter(has=page.locator("a", has_text=number))
    hit = hit.filter(has=page.get_by_text(scheme, exact=True)).first
    assert part in hit.inner_text()
    assert page.evaluate("document.documentElement.scrollWidth") <= width
    hit.locator("a.concept").click()
    assert part in page.locator(".components").inner_text()
    assert f"/{scheme}/{number}" in unquote(page.url)
    assert page.locator("html").get_attribute("lang") == lang
    assert page.evaluate("document.documentElement.scrollWidth") <= width


def test_the_builder_tells_namesakes_apart(client, read):
    page = read(client, "-/build", scheme="ddc-ar11", base="330.9", find="مصر", lang="ar")
    assert "العالم القديم" in page.text.partition("T2--32")[2]
