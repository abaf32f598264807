"""What holds for all three converters of scanned text."""

import random

import pytest

from classmark.build.single import convert_file
from classmark.conversion import Job, converter
from classmark.errors import InputError

SAMPLES = {
    "dewey-text": """Table 2. Areas
-4 Europe*
Summary
-41 Islands [formerly -42]
Add to base number -41 the numbers following -4 in -43-49, e.g., -413
*Add as instructed under 930-990
Schedules
616 Diseases
.1-.9 Kinds
Observe the following table of precedence
[.2] Lungs
Class X in 616.07; for Y, see 612, then add 0 as follows:
01-09 Periods
٩٧. الحساسية
أضف إلى رمز الأساس ٦١٦ الرمز ٣-٩ من الجدول الثاني
930-990 History
Do not use standard subdivisions except 930.09""",
    "udc-text": """Tabela 1c. Línguas
=111 Inglês. Inclusive dialetos
Exemplo(s) de combinação(ões):
=111'01 Inglês antigo
=1122 Alemão
→ =111 Inglês
Subdivisões auxiliares especiais
=...'06 Moderno
(081.2) subdividido como (082.2)
(083) Listas""",
    "gac-text": """Egypt [f-ua]
USE FOR United Arab Republic
[Coded [f-xx] (Other) before 1988]
Nile Valley
Assigned codes: [f-ua] Egypt [fl] Nile River
Misr
USE Egypt""",
}
DEBRIS = [*"-.,:*[]()\t|=/'0٠\n", " 000 ", "9" * 30, " in ", "--", "T2--", "USE", " add "]


def damaged(text, chance):
    lines = text.splitlines()
    for _ in range(chance.randrange(3)):
        lines.insert(chance.randrange(len(lines)), lines.pop(chance.randrange(len(lines))))
    text = "\n".join(lines[chance.choice([0, 0, 1, 4]) :])
    for _ in range(chance.randrange(8)):
        at = chance.randrange(len(text) + 1)
        text = text[:at] + chance.choice(["", *DEBRIS]) + text[at + chance.randrange(4) :]
    return text


@pytest.mark.parametrize("form", SAMPLES)
def test_a_damaged_text_is_refused_or_has_every_line_accounted_for(form, tmp_path):
    chance, job, read = random.Random(form), Job(tmp_path / "text.txt"), 0
    for _ in range(150):
        text = damaged(SAMPLES[form], chance)
        job.path.write_text(text, encoding="utf-8")
        try:
            conversion = converter(form)(job)
        except InputError:
            continue
        read += 1
        printed = [number for number, line in enumerate(text.split("\n"), 1) if line.strip()]
        assert sorted(account.line for account in conversion.accounts) == printed, text
        notations = [entry.notation for entry in conversion.entries]
        assert len(set(notations)) == len(notations), text
    assert read > 50


@pytest.mark.parametrize("form", SAMPLES)
@pytest.mark.parametrize("kind", SAMPLES)
def test_only_a_text_of_the_formats_kind_is_read(form, kind, tmp_path):
    job, out = Job(tmp_path / "text.txt"), tmp_path / "out.ttl"
    job.path.write_text(SAMPLES[kind], encoding="utf-8")
    if kind == form:
        assert convert_file(job, form, out).scheme.entries
    else:
        with pytest.raises(InputError, match="this is not"):
            convert_file(job, form, out)
    assert out.exists() == (kind == form)


@pytest.mark.parametrize("form", SAMPLES)
@pytest.mark.parametrize("lang", ["fr", "sw"])
def test_a_text_may_be_in_any_language(form, lang, tmp_path):
    job = Job(tmp_path / "text.txt", lang=lang)
    job.path.write_text(SAMPLES[form].partition("Schedules")[2] or SAMPLES[form], encoding="utf-8")
    conversion = converter(form)(job)
    assert {tag for entry in conversion.entries for tag in entry.headings} == {lang}
    told = any("no keywords for notes" in doubt.message for doubt in conversion.doubts)
    assert told == (form != "gac-text")


@pytest.mark.parametrize("form", SAMPLES)
@pytest.mark.parametrize("scheme", ["", "ddc-ar21"])
def test_a_users_text_takes_no_bundled_title_or_rights(form, scheme, tmp_path):
    job = Job(tmp_path / "Our shelves.txt", scheme)
    job.path.write_text(SAMPLES[form], encoding="utf-8")
    info = convert_file(job, form, tmp_path / "out.ttl").scheme.info
    assert (info.title(), info.rights, info.rights_holders) == ("Our shelves", "", [])


def test_a_bundled_text_is_known_under_any_name(shared, tmp_path):
    job = Job(tmp_path / "copy.txt")
    job.path.write_bytes((shared / "sources" / "gac-unimarc-appendix-d.txt").read_bytes())
    info = convert_file(job, "gac-text", tmp_path / "out.ttl").scheme.info
    assert (info.title(), info.rights_holders) == (
        "MARC geographic area codes",
        ["Library of Congress"],
    )


@pytest.mark.parametrize("form", ["dewey-text", "udc-text"])
@pytest.mark.parametrize(
    ("content", "kind"), [(b"%PDF-1.4\n%\0", "PDF"), (b"{\\rtf1\n510 Sums\\par\n", "RTF")]
)
def test_a_document_is_named_and_its_text_asked_for(form, content, kind, tmp_path):
    (tmp_path / "book").write_bytes(content)
    with pytest.raises(InputError, match=f"{kind}.*as text first"):
        converter(form)(Job(tmp_path / "book"))
