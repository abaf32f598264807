"""What every converter yields and every engine reads. It knows nothing of RDF."""

from classmark.model.entries import (
    CODE_LISTS,
    RESOURCE,
    Entry,
    Note,
    NoteKind,
    Part,
    Reference,
    ReferenceKind,
    Repair,
    Statement,
    Status,
)
from classmark.model.mappings import (
    MODEL_LABELLED,
    SAME,
    Link,
    Mark,
    Match,
    Relation,
    Slot,
    credited,
)
from classmark.model.rules import AddRule, Instruction, InstructionKind, Zeros
from classmark.model.schemes import Correspondence, CorrespondenceKind, Scheme, SchemeInfo
from classmark.model.texts import NO_SOURCE, Source, Text, in_language

__all__ = [
    "CODE_LISTS", "MODEL_LABELLED", "NO_SOURCE", "RESOURCE", "SAME", "AddRule", "Correspondence",
    "CorrespondenceKind", "Entry", "Instruction", "InstructionKind", "Link", "Mark", "Match",
    "Note", "NoteKind", "Part", "Reference", "ReferenceKind", "Relation", "Repair", "Scheme",
    "SchemeInfo", "Slot", "Source", "Statement", "Status", "Text", "Zeros", "credited",
    "in_language",
]  # fmt: skip
