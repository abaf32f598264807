import re

import pytest

from classmark.build.pipeline import BuildReport, make_build
from classmark.rdf.nodes import Nodes
from classmark.rdf.parse import read_rdf
from classmark.rdf.reader import read_scheme


@pytest.fixture(scope="module")
def opened(tmp_path_factory):
    """A whole build, of which only the files are read, so that it needs no index."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(BuildReport, "open", lambda report: None)
        return make_build(tmp_path_factory.mktemp("open") / "out", open_only=True)


def test_closed_schemes_are_bare_notations_in_their_hierarchy(opened, build):
    def written(scheme):
        return read_scheme(Nodes(read_rdf(opened.folder / f"{scheme}.ttl"))).entries

    for scheme in ("ddc-ar11", "ddc-ar21", "ddc", "udc"):
        entries, whole = written(scheme), build.scheme(scheme).entries
        assert entries.keys() == set(whole)
        assert not any(e.headings or e.alt_labels or e.add_rules for e in entries.values())
        assert all(entries[number].broader == entry.broader for number, entry in whole.items())
    assert written("gac")["a-iq"].heading("en") == "Iraq"


def test_no_file_holds_a_printed_heading(opened, build):
    """Names of places and languages are left aside, since CLDR has them too."""
    published = "".join(
        (opened.folder / name).read_text(encoding="utf-8") for name in opened.manifest.files
    )
    arabic = "\n".join(set(re.findall(r"[\u0600-\u06ff][\u0600-\u06ff ]+", published)))
    headings = [
        entry.heading("ar")
        for entry in build.scheme("ddc-ar11").entries.values()
        if entry.notation[0] in "03567" and entry.heading("ar").count(" ") > 1
    ]
    assert len(headings) > 500
    assert [heading for heading in headings if heading in arabic] == []
