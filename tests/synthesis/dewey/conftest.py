import pytest

from classmark import hierarchy
from classmark.model import (
    AddRule,
    Entry,
    Instruction,
    InstructionKind,
    Reference,
    ReferenceKind,
    Scheme,
    SchemeInfo,
    Source,
    Status,
)
from classmark.synthesis import engine

CLASSES = """
016 Bibliographies|300 Society|305.8 Peoples|327 Foreign affairs|330 Economy|332.1 Banks
320 Politics|320.02-320.07 Forms|700 Arts|705-706 Forms
343 Public law|343.06 Taxes|343.09 Utilities|371.5 Discipline|372.1 Primary schools|373 High schools
420 English|500 Science|514 Topology|600 Technology|605 Serials of technology|610 Medicine
610.73 Nursing|630 Farming|636 Livestock|708 Museums|708.1 Museums of the Arab world|747.2 Decor
810-890 Literatures|820 English writing|820:3 Tudor age|900 History|909 World history
909.04 World history of peoples|944 France|956.04 Middle East wars
909.6 1600s|909.81 1800s|913-919 Geography|913-919:04 Travel|913-919:09 Regions|920 Lives
930-990 History of places|930-990:01-09 A period|930-990:0099 Rulers
956.1-956.9 Middle Eastern countries|972.08 Modern Mexico|973.7 Civil War
T1--01 Theory|T1--014 Terms|T1--022 Pictures|T1--028 Methods|T1--05 Serials|T1--07 Teaching
T1--073 Students|T1--076 Exercises|T1--089 Peoples|T1--09 History|T1--091 Regions|T1--092 Lives
T1--0904 1900s|T2--1 Regions|T2--143 Mountains|T2--2 Persons|T2--3 Antiquity|T2--4 Europe
T2--44 France|T2--45 Italy|T2--5 Asia|T2--56 Middle East|T2--567 Iraq|T2--62 Egypt|T2--72 Mexico
T2--7235 Jalisco|T2--73 United States|T2--81 Brazil|T3A--1 Poems|T3B--1 Poetry|T3B--09 Criticism
T4--3 Dictionaries|T4--5 Grammar|T5--924 Jews|T5--956 Japanese|T6--41 French|T6--61 Spanish
"""

#: Owner, base, span, and then drop, facet and after.
RULES = [
    ("016", "016", "001-999"),
    ("305.8", "305.8", "T5--1-9"),
    ("320.02-320.07", "320", "T1--"),
    ("705-706", "7", "T1--"),
    ("327", "327", "T2--3-9"),
    ("327", "327", "T2--1-9", "", "0", "T2--3-9"),
    ("330", "330.9", "T2--1-9"),
    ("343", "343", "T2--3-9"),
    ("343", "343", "343.01-343.09", "343", "", "T2--3-9"),
    ("372.1", "372.1", "371.1-371.8", "371"),
    ("373", "373", "T2--3-9"),
    ("420", "42", "T4--"),
    ("708", "708", "T2--43-48", "4"),
    ("708.1", "708.1", "T2--5-6"),
    ("747.2", "747.2", "708.1-708.9", "708"),
    ("820", "82", "T3A--"),
    ("820", "82", "T3B--"),
    ("820", "82", "820:", "", "", "T3A--1-8"),
    ("820", "82", "820:", "", "", "T3B--1-8"),
    ("820", "82", "T3B--09", "", "", "820:"),
    ("909.04", "909.04", "T5--1-9"),
    ("909.04", "909.04", "909.1-909.8", "909", "0", "T5--1-9"),
    ("913-919", "91", "T2--3-9"),
    ("913-919", "91", "913-919:", "", "", "T2--3-9"),
    ("913-919:04", "913-919:04", "930-990", "*0"),
    ("913-919:09", "913-919:09", "T2--11-19", "1"),
    ("920", "920.0", "T2--3-9"),
    ("930-990", "9", "T2--3-9"),
    ("930-990", "9", "930-990:", "", "", "T2--3-9"),
    ("930-990", "9", "930-990", "*", "", "T2--3-9"),
    ("T1--089", "T1--089", "T5--1-9"),
    ("T1--09", "T1--09", "T2--3-9"),
    ("T1--091", "T1--091", "T2--11-19", "1"),
    ("T4--3", "T4--3", "T6--2-9"),
    ("T5--924", "T5--1-9", "T2--3-9", "", "0"),
]

INSTRUCTIONS = [
    ("300", InstructionKind.STANDARD_SUBDIVISIONS, ("300.1-300.9",)),
    ("343", InstructionKind.STANDARD_SUBDIVISIONS, ("343.001-343.009",)),
    ("636", InstructionKind.STANDARD_SUBDIVISIONS, ("636.001-636.009",)),
    ("372.1", InstructionKind.NO_STANDARD_SUBDIVISIONS, ()),
    ("810-890", InstructionKind.NO_STANDARD_SUBDIVISIONS, ("T1--08-09",)),
    ("700", InstructionKind.NO_STANDARD_SUBDIVISIONS, ()),
    ("900", InstructionKind.NO_STANDARD_SUBDIVISIONS, ("T1--09",)),
]

UNUSED = {"329": "330", "373.09": "373.3-373.9", "T2--497": "T2--45"}


def make_scheme():
    entries = {}
    for line, item in enumerate(CLASSES.strip().replace("\n", "|").split("|"), 1):
        notation, heading = item.split(" ", 1)
        entries[notation] = Entry(notation, {"en": heading}, source=Source("classes.txt", line))
    entries["T2--44"].headings["pt"] = "França"
    for notation, instead in UNUSED.items():
        moved = [Reference(ReferenceKind.CLASS_ELSEWHERE, instead)]
        entries[notation] = Entry(notation, {"en": "Old"}, Status.UNUSED, references=moved)
    for line, (owner, *cells) in enumerate(RULES, 1):
        rule = AddRule(*cells, inferred=owner == "920", source=Source("rules.txt", line))
        entries[owner].add_rules.append(rule)
    for owner, kind, notations in INSTRUCTIONS:
        entries[owner].instructions.append(Instruction(kind, notations))
    scheme = Scheme(SchemeInfo("small", "dewey"), entries)
    order = ("T1--092", "T1--028", "T1--07", "T1--01", "T1--076", "T1--022", "T1--09", "T1--05")
    scheme.general.instructions.append(Instruction(InstructionKind.PRECEDENCE, order))
    hierarchy.link(scheme)
    return scheme


@pytest.fixture(scope="session")
def small():
    """A made-up edition of Dewey with one rule of each kind."""
    return make_scheme()


@pytest.fixture
def own_copy():
    """The same scheme, for a test to change."""
    return make_scheme()


@pytest.fixture(scope="session")
def dewey(small):
    return engine(small)


@pytest.fixture(scope="session")
def compose(dewey):
    """Composes a request written as on the command line."""
    return lambda request: dewey.compose(request.split()[0], request.split()[1:])
