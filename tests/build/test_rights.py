import re
import shutil

import pytest

from classmark.build.pipeline import make_build
from classmark.project.bundled import bundled_project


@pytest.fixture(scope="module")
def opened(tmp_path_factory):
    """All five schemes, but of the two skeletons' schedules, which take long, only 0 and 9."""
    folder, project = tmp_path_factory.mktemp("open"), bundled_project()
    others = shutil.ignore_patterns("[1-8]*", "instructions.tsv", "rules.tsv")
    for id in ("ddc", "udc"):
        (own,) = project.schemes[id].tables
        project.schemes[id].tables = [shutil.copytree(own, folder / id, ignore=others)]
    return make_build(folder / "out", project, open_only=True).open()


def test_closed_schemes_are_bare_notations_in_their_hierarchy(opened, build):
    for scheme in ("ddc-ar11", "ddc-ar21", "ddc", "udc"):
        entries = opened.scheme(scheme).entries
        listed = list(build.scheme(scheme).entries)
        if scheme in ("ddc", "udc"):
            listed = [n for n in listed if not n[0].isdigit() or n[0] in "09"]
        assert list(entries) == listed
        assert not any(e.headings or e.alt_labels or e.add_rules for e in entries.values())
    assert opened.concept("ddc-ar11", "621").broader == build.concept("ddc-ar11", "621").broader
    assert opened.concept("gac", "a-iq").heading("en") == "Iraq"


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
