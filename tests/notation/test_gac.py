import pytest

from classmark.errors import NotationError
from classmark.notation import gac


@pytest.mark.parametrize(
    ("typed", "code"),
    [("a-iq---", "a-iq"), (" N-US-AK", "n-us-ak"), ("aw-----", "aw"), ("n–usn––", "n-usn")],
)
def test_any_case_and_the_padded_form_are_accepted(typed, code):
    assert gac.normalize(typed) == code


@pytest.mark.parametrize("typed", ["", "---", "a-i", "n-u-oh", "n-us-akk", "(567)", "a-1q"])
def test_a_malformed_code_is_refused(typed):
    with pytest.raises(NotationError):
        gac.normalize(typed)


def test_marc_gets_seven_characters():
    assert [gac.padded(code) for code in ("e", "a-iq", "n-us-ak")] == [
        "e------",
        "a-iq---",
        "n-us-ak",
    ]


def test_levels_nest_but_look_alikes_do_not():
    assert gac.contains("n", "ncbh") and gac.contains("n-us", "n-usn")
    assert not gac.contains("n-usn", "n-us-nh")
    assert not gac.contains("d", "dd")
