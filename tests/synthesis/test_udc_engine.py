import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from classmark import hierarchy
from classmark.errors import NotationError
from classmark.model import AddRule, Entry, Scheme, SchemeInfo
from classmark.synthesis import RefusalError, Role, engine

CLASSES = """5 Science|59 Zoology|592/599 Animals|616 Disease|616-02 Causes|82 Literature
|82-31 Novels|821 Literatures|-02 Properties|-05 Persons|-057 Workers|=...'01 Old|=1/=9 Languages
|=111 English|=133.1 French|(0.021) Size|(0.05) Readers|(038) Dictionaries|(084.3) Maps
|(084.3-12) Large scale|(44) France|(45) Italy|(470+571) Russia"""


@pytest.fixture(scope="module")
def udc():
    rows = (row.strip().split(" ", 1) for row in CLASSES.split("|"))
    entries = {notation: Entry(notation, {"en": heading}) for notation, heading in rows}
    entries["821"].add_rules.append(AddRule("821", "=1/=9"))
    entries["(0.05)"].add_rules.append(AddRule("(0.05)", "-05", "05"))
    scheme = Scheme(SchemeInfo("udc", "udc"), entries)
    hierarchy.link(scheme)
    return engine(scheme)


@pytest.mark.parametrize(
    ("number", "components"),
    [
        ("821.111(44)-31", "821.111 Literatures: English|(44) France|82-31 Novels"),
        ("5(038.021)=111'01", "5 Science|(038) Dictionaries|(0.021) Size|=111 English|=...'01 Old"),
        ("(0.057)", "(0.057) Readers: Workers"),
        ("616-02-05", "616 Disease|616-02 Causes|-05 Persons"),
        ("5-02", "5 Science|-02 Properties"),
        ('5(470+571)"19"', '5 Science|(470+571) Russia|"19" 1900-1999'),
        ('"-0054/+0014"', '"-0054/+0014" 54 BCE-14'),
        ("(44:45)", "(44) France|: relation|(45) Italy"),
        ("(44/45)(=133.1)", "(44/45) France / Italy|(=133.1) French"),
        ("5(0:82)Abc", "5 Science|(0:...) |: relation|82 Literature|Abc Abc"),
    ],
)
def test_explain_labels_each_component(udc, number, components):
    built = udc.explain(number)
    assert "|".join(f"{part.notation} {part.label}" for part in built.components) == components
    assert "".join(part.digits for part in built.components) == number
    assert built.complete


@pytest.mark.parametrize(
    ("number", "nearest"),
    [("595.7", "592/599"), ("591", "59"), ("(443)", "(44)"), ("82-312", "82-31"), ("5-31", "")],
)
def test_an_unlisted_part_is_said_to_be_so(udc, number, nearest):
    built = udc.explain(number)
    last = built.components[-1]
    assert (built.complete, last.unverified, last.listed) == (False, True, nearest)
    assert f"{number} is not listed" in built.warnings[0]


def test_a_moved_point_is_reported(udc):
    assert udc.explain("5(0843)").warnings[0].startswith("0843 was read as 084.3")


@pytest.mark.parametrize(
    ("request_", "number"),
    [
        ('94 =111 "19" (038) (44) (=111) -05', '94-05(=111)(44)(038)"19"=111'),
        ("53 =133.1 =111", "53=111=133.1"),
        ("61 =133.1 =030.111", "61=133.1=030.111"),
        ("792 +82-2 (086.7) (091)", "[792+82-2](091)(086.7)"),
        ("(038) =111 54", "(038)54=111"),
        ("=111 54", "=111:54"),
        ("54=111 (038)", "54(038)=111"),
        ("341 (44) :(45)", "341(44:45)"),
        ("5 :: 54+66", "5::[54+66]"),
        ("622 +669 :34", "[622+669]:34"),
        ("17 7", "17:7"),
        ("546.32 /546.35", "546.32/.35"),
        ("5 (038) (0.021)", "5(038.021)"),
        ("5 (0.021)", "5(0.021)"),
        ("821.111 (44) 82-31", "821.111-31(44)"),
        ("821.111 (44) -31", "821.111-31(44)"),
        ("5 (084.3) -12", "5(084.3-12)"),
        ("5 =111 =...'01", "5=111'01"),
        ("(0.034.2) PDF", "(0.034.2PDF)"),
    ],
)
def test_compose_follows_the_citation_order(udc, request_, number):
    base, *steps = request_.split()
    assert udc.compose(base, steps).notation == number


@pytest.mark.parametrize(
    ("steps", "error"),
    [
        (["=...'01"], RefusalError),
        (["(44)", "(44)"], RefusalError),
        (["+"], NotationError),
        ([""], NotationError),
        (["(44"], NotationError),
        (["(44)"] * 200, NotationError),
    ],
)
def test_compose_refuses(udc, steps, error):
    with pytest.raises(error):
        udc.compose("5", steps)


def test_special_auxiliaries_are_offered_only_where_they_apply(udc):
    def offered(base):
        steps = udc.next_steps(base, [])
        return [step.choices for step in steps if step.role is Role.SPECIAL_AUXILIARY]

    assert (offered("821.111"), offered("5")) == ([("82-31",)], [])


@pytest.fixture(scope="module")
def bundled(build):
    return engine(build.scheme("udc"))


@pytest.fixture(scope="module")
def common_auxiliaries(bundled):
    offers = bundled.next_steps("5", [])
    return [offer.choices for offer in offers if offer.role is not Role.SPECIAL_AUXILIARY]


@settings(derandomize=True, max_examples=200, deadline=None)
@given(st.data())
def test_explain_recovers_what_compose_built(bundled, common_auxiliaries, data):
    tables = data.draw(st.lists(st.sampled_from(common_auxiliaries), unique_by=id))
    steps = [table[data.draw(st.integers(0, len(table) - 1))] for table in tables]
    built = bundled.compose("5", steps)
    base, *found = (part.notation for part in bundled.explain(built.notation).components)
    assert (base, sorted(found)) == ("5", sorted(steps))
    assert bundled.compose(base, found) == built
