"""Reads the lines under Dewey entries: typed notes, references, topics, rules and instructions."""

import re
from collections.abc import Sequence

from classmark.model import Text

from ..blocks import PartLayout
from .listing import Listing
from .marks import read_footnotes
from .noted import read_notes
from .numbers import NoteContext
from .references import check_references
from .rules import rules_of_each_base
from .sentences import read_sentences
from .tokens import Scanner
from .topics import TopicReader

_DECIMAL_SIGN = re.compile(r"[0-9]{3}([.,])[0-9]")


def annotate(readings: Sequence[PartLayout], lang: str) -> None:
    """Fill in each block's entry from its body, and from the footnotes that its marks call."""
    listing = Listing(block.entry for reading in readings for block in reading.blocks)
    scanner = Scanner(lang, _prints_decimal_commas(readings))
    book: list[NoteContext] = []
    for reading in readings:
        part = []
        for block in (reading.general, *reading.blocks):
            sentences = read_sentences(block.body, scanner, is_prose=block is reading.general)
            part.append(NoteContext(block.entry, reading, listing, block.marks, sentences))
            read_notes(part[-1])
        read_footnotes(reading, part, scanner)
        for context in part[1:]:
            for step in context.steps:
                if "each_base" in step.cues:  # only now have the entries below it their rules
                    context.entry.add_rules += rules_of_each_base(step, context)
        book += part

    headings = " ".join(context.entry.heading() for context in book)
    reader = TopicReader(scanner, (own for context in book for own in context.sentences), headings)
    for context in book:
        topics = (topic for sentence in context.sentences for topic in reader.topics(sentence))
        context.entry.topics += (Text(topic, lang) for topic in dict.fromkeys(topics))
        check_references(context)


def _prints_decimal_commas(readings: Sequence[PartLayout]) -> bool:
    lines = (line for reading in readings for block in reading.blocks for line in block.body)
    signs = _DECIMAL_SIGN.findall(" ".join(line.text for line in lines))
    return signs.count(",") > signs.count(".")
