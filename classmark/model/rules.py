"""What a class says of number building."""

from enum import StrEnum
from typing import NamedTuple

from classmark.model.texts import NO_SOURCE, Source


class Zeros(StrEnum):
    """What is known of the numbers that go on from a Dewey class with a zero."""

    UNKNOWN = ""
    #: They are the standard subdivisions of Table 1, but for any that the scheme lists.
    STANDARD = "standard"
    #: They have meanings of their own. An instruction says where Table 1 goes, if that is known.
    OWN = "own"


class AddRule(NamedTuple):
    """An add instruction: `base`, then `facet`, then a number of `span` less its digits `drop`.

    base: as printed, in full notation (`338.09`, `91`, `T1--0218`, `913-919:09`). Where the
        instruction reads "add to each subdivision", it is the span of those subdivisions.
    span: where the digits come from: a class with its subdivisions (`T2--1`), a span
        (`T2--4-9`, `351.1-351.9`), a whole table (`T3--`), or the local add table of a class
        or span (`913-919:`).
    drop: the leading digits of the added number that are left out, with no decimal point
        ("the numbers following 351 in 351.1-351.9" drops `351`).
    facet: the digits put between the base and what is added.
    after: for "then add ...", the `span` of the rule that must have been applied just before.
    inferred: the project derived the rule from examples or practice; no source prints it.
    """

    base: str
    span: str
    drop: str = ""
    facet: str = ""
    after: str = ""
    inferred: bool = False
    source: Source = NO_SOURCE


class InstructionKind(StrEnum):
    #: Takes no standard subdivisions. `notations` may narrow this to some of Table 1.
    NO_STANDARD_SUBDIVISIONS = "no standard subdivisions"
    #: `notations` holds the span that the standard subdivisions take, such as `636.001-636.009`.
    #: On a scheme and with none, it says that not all such spans are known.
    STANDARD_SUBDIVISIONS = "standard subdivisions"
    #: `notations` is a table of precedence, first choice first.
    PRECEDENCE = "precedence"
    #: `notations` are special auxiliaries that apply to this class and its subdivisions.
    SPECIAL_AUXILIARIES = "special auxiliaries"
    #: `notations` are a subject and a table's class or span, and this class is the scheme's own
    #: number for the two together: 591.9 stands for 590 and T2--3-9.
    STANDS_FOR = "stands for"


class Instruction(NamedTuple):
    """A rule of number building that is not an add instruction."""

    kind: InstructionKind
    notations: tuple[str, ...] = ()
    inferred: bool = False
    source: Source = NO_SOURCE
