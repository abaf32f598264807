import pytest
from fastapi import FastAPI
from fastapi.staticfiles import StaticFiles
from fastapi.testclient import TestClient

import classmark
from classmark.build.pipeline import make_build
from classmark.project.file import read_project
from classmark.rdf.iris import concept_iri
from classmark.web.site import write_site, writer


def files_of(folder):
    return {p.relative_to(folder): p.read_bytes() for p in folder.rglob("*") if p.is_file()}


@pytest.fixture(scope="module")
def site(local_dir, tmp_path_factory):
    folder = tmp_path_factory.mktemp("site") / "public"
    write_site(classmark.open_build(local_dir), folder, ["en", "ar"])
    return folder


def hosting(site):
    """A web host that knows nothing but files."""
    app = FastAPI()
    app.mount("/kos", StaticFiles(directory=site, html=True))
    return app


@pytest.fixture(scope="module")
def host(site):
    return hosting(site)


def test_every_link_of_a_site_holds_and_every_iri_has_its_page_and_rdf(host, crawl, local):
    base, client = "https://library.example/kos/", TestClient(host)
    reached = crawl(client, base)
    for path in (concept_iri("", "local", n) for n in ("W104", "E/(1)", '<b>"&')):
        assert {f"{base}{path}/", f"{base}{path}/index.ar.html"} <= reached
        assert client.get(base + path).status_code == 200
        assert client.get(f"{base}{path}.ttl").content == local.get(f"{path}.ttl").content


def test_a_site_holds_nothing_of_the_review(site, local_dir):
    assert (local_dir / "review").is_dir()
    assert not [path for path in files_of(site) if "review" in path.parts]


def test_writing_again_gives_the_same_and_keeps_the_users_files(run, local_dir, tmp_path):
    folder = tmp_path / "موقع"
    assert run("site", folder, "--data", local_dir).exit_code == 0
    (folder / "CNAME").write_text("library.example", encoding="utf-8")
    first = files_of(folder)
    run("site", folder, "--data", local_dir, "--lang", "ar", "--lang", "pt")
    assert 'dir="rtl"' in (folder / "index.html").read_text(encoding="utf-8")
    run("site", folder, "--data", local_dir)
    assert files_of(folder) == first


def test_a_folder_that_is_no_site_is_left_alone(run, local_dir):
    before, result = files_of(local_dir), run("site", local_dir, "--data", local_dir)
    assert result.exit_code == 2
    assert "holds other files" in result.output
    assert files_of(local_dir) == before


def test_a_sites_search_finds_what_the_servers_does(host, serving, open_page, local_dir, markup):
    build = classmark.open_build(local_dir)
    with serving(host) as url:
        page = open_page(f"{url}/kos/local/W/index.ar.html")
        for text in ("اسكندريه", "مِصْر", "STRASSE sao", "egi", "w١٠٤", "<img src"):
            page.locator("[name=q]").fill(text)
            page.keyboard.press("Enter")
            (hit,) = build.search(text)
            found = page.locator("#hits a", has_text=hit.notation)
            assert found.get_attribute("href").endswith("index.ar.html")
        assert markup in found.inner_text()
        found.click()
        assert markup in page.inner_text("h1")
        page.wait_for_load_state()
        page.close()  # or it may still ask for its icon once the server has stopped


@pytest.fixture(scope="module")
def three(tmp_path_factory):
    """Three small schemes, each mapped to the next."""
    folder = tmp_path_factory.mktemp("three")
    project = 'version = 1\nbase = "https://library.example/kos/"\nbundled = []\n'
    project += 'mappings = ["links.sssom.tsv"]\n'
    for id in "abc":
        rows = f"notation,heading,broader\nB,Boats {id},\nB1,Tugs,B\nB2,Ferries,B\n"
        (folder / f"{id}.csv").write_text(rows, encoding="utf-8")
        project += f'[schemes.{id}]\nsources = ["{id}.csv"]\nlang = "en"\n'
    (folder / "classmark.toml").write_text(project, encoding="utf-8")
    links = "subject_id\tpredicate_id\tobject_id\na:B\tskos:exactMatch\tb:B\n"
    (folder / "links.sssom.tsv").write_text(links + "b:B\tskos:exactMatch\tc:B\n", "utf-8")
    return make_build(folder / "out", read_project(folder)).folder


@pytest.mark.parametrize(
    ("formats", "beside"), [(["nt", "rdf"], {"B.nt", "B.rdf"}), (["none"], set())]
)
def test_a_site_of_chosen_schemes_and_formats_is_whole(
    run, three, tmp_path, crawl, formats, beside
):
    folder, chosen = tmp_path / "www", [f"--format={name}" for name in formats]
    result = run("site", folder, "--data", three, "--scheme=a", "--scheme=b", *chosen)
    files = files_of(folder)
    assert f"take {sum(map(len, files.values())) / 10**6:.1f} MB" in result.stdout
    assert {path.name for path in folder.glob("a/B.*")} == beside
    assert not [path for path, content in files.items() if b"Boats c" in content]
    assert not list(folder.rglob("b--c*"))
    reached = crawl(TestClient(hosting(folder)), "https://library.example/kos/")
    assert "https://library.example/kos/mappings/a--b/" in reached


@pytest.mark.parametrize(
    ("options", "cause"),
    [(["--scheme=d"], "has a, b, c"), (["--format=none", "--format=nt"], "cannot go with")],
)
def test_a_wrong_choice_writes_nothing(run, three, tmp_path, options, cause):
    result = run("site", tmp_path / "www", "--data", three, *options)
    assert (result.exit_code, cause in result.output) == (2, True)
    assert not (tmp_path / "www").exists()


def test_a_large_site_leaves_out_the_tree_and_json_ld(three, tmp_path, crawl, monkeypatch):
    for most, is_small in ((9, True), (8, False)):
        monkeypatch.setattr(writer, "LARGE_SITE", most)
        write_site(classmark.open_build(three), tmp_path / "www")
        assert (b"Ferries" in (tmp_path / "www/a/B1/index.html").read_bytes()) == is_small
        assert (tmp_path / "www/a/B1.jsonld").exists() == is_small
    reached = crawl(TestClient(hosting(tmp_path / "www")), "https://library.example/kos/")
    assert "https://library.example/kos/a/B2/" in reached


def test_a_property_may_name_a_class_of_a_scheme_that_is_left_out(tmp_path):
    project = 'version = 1\nbase = "https://library.example/kos/"\nbundled = []\n'
    for id, other in ("ab", "ba"):
        project += f'[schemes.{id}]\nsources = ["{id}.ttl"]\n'
        (tmp_path / f"{id}.ttl").write_text(
            f"""PREFIX skos: <http://www.w3.org/2004/02/skos/core#> PREFIX : <http://a.example/>
            :{id} a skos:Concept ; skos:notation "B" ; skos:prefLabel "Tugs"@en ; :by :{other} .""",
            encoding="utf-8",
        )
    (tmp_path / "classmark.toml").write_text(project, encoding="utf-8")
    build = classmark.open_build(make_build(tmp_path / "out", read_project(tmp_path)).folder)
    write_site(build, tmp_path / "www", schemes=["a"])
    assert b"http://a.example/b<" in (tmp_path / "www/a/B/index.html").read_bytes()
