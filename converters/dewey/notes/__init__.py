"""Reads the lines under Dewey entries: typed notes, references, topics, rules and instructions."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from classmark.conversion import Job, Role
from classmark.model import Note, NoteKind, Text
from classmark.notation import dewey

from ..blocks import Block, Reading
from .adding import read_steps
from .instructions import read_instructions
from .marks import Foot, Instructing, follow, footnotes_for, rules_under, stated_base
from .numbers import Context, Listing
from .references import check_references, read_references
from .rules import make_rules
from .sentences import Sentence, read_sentences
from .tokens import Scanner, any_has
from .topics import TopicReader

_DECIMAL_SIGN = re.compile(r"[0-9]{3}([.,])[0-9]")


class _Noted(NamedTuple):
    block: Block
    context: Context
    sentences: list[Sentence]


def annotate(readings: Sequence[Reading], job: Job, lang: str) -> None:
    """Fills in each block's entry from its body and from the footnotes that its marks call."""
    listing = Listing(block.entry for reading in readings for block in reading.blocks)
    scanner = Scanner(lang, _prints_decimal_commas(readings))
    noted = [
        _Noted(
            block,
            Context(block.entry, reading, listing, job),
            read_sentences(block.body, scanner, is_prose=block is reading.general),
        )
        for reading in readings
        for block in (reading.general, *reading.blocks)
        if block.body or block.marks or listing.covers(f"{block.entry.notation}:")
    ]
    headings = " ".join(entry.heading() for entry in listing.entries.values())
    topic_reader = TopicReader(scanner, (s for own in noted for s in own.sentences), headings)
    instructing = {own.block.entry.notation: _read(own, topic_reader, lang) for own in noted}
    instructing.pop("", None)
    for reading in readings:
        own = [one for one in noted if one.context.reading is reading]
        _read_footnotes(reading, own, instructing, scanner, job, lang)
    for one in noted:
        check_references(one.context)


def _prints_decimal_commas(readings: Sequence[Reading]) -> bool:
    lines = (line for reading in readings for block in reading.blocks for line in block.body)
    signs = _DECIMAL_SIGN.findall(" ".join(line.text for line in lines))
    return signs.count(",") > signs.count(".")


def _note(sentence: Sentence, job: Job, lang: str) -> Note:
    return Note(sentence.kind, sentence.text, lang, job.source(sentence.line))


def _read(noted: _Noted, topic_reader: TopicReader, lang: str) -> Instructing:
    _, context, sentences = noted
    entry, steps = context.entry, []
    for sentence in sentences:
        entry.notes.append(_note(sentence, context.job, lang))
        entry.topics += (Text(topic, lang) for topic in topic_reader.topics(sentence))
        if entry.notation:
            read_references(sentence, context)
            read_instructions(sentence, context)
        if _instructs(sentence, context):
            own = [s for s in read_steps(sentence) if entry.notation or "each" in s.cues]
            entry.add_rules += make_rules(own, context)
            steps += own
        _mark_examples(sentence, context.reading)
    entry.topics = list(dict.fromkeys(entry.topics))
    return Instructing(context, steps)


def _instructs(sentence: Sentence, context: Context) -> bool:
    """An option's instruction counts only under a number that is itself optional."""
    if sentence.kind is NoteKind.OPTION:
        return context.entry.status.value == "optional" or any_has(sentence.tokens, "marked")
    return sentence.kind is NoteKind.ADD or not context.entry.notation


def _mark_examples(sentence: Sentence, reading: Reading) -> None:
    """A line that starts within an instruction's worked example is an example."""
    if sentence.kind not in (NoteKind.ADD, NoteKind.EXAMPLE):
        return
    in_example = False
    for token in sentence.tokens:
        in_example = token.has("example") or (in_example and not token.has("add"))
        if in_example and token.opens_line and reading.roles.get(token.line) is Role.NOTE:
            reading.roles[token.line] = Role.EXAMPLE


def _read_footnotes(
    reading: Reading,
    noted: Sequence[_Noted],
    instructing: dict[str, Instructing],
    scanner: Scanner,
    job: Job,
    lang: str,
) -> None:
    feet = [
        Foot(mark, lines[0].number, read_sentences(lines, scanner, is_prose=False))
        for mark, lines in reading.footnotes
        if lines
    ]
    called: set[int] = set()
    for block, context, sentences in noted:
        entry, base = block.entry, stated_base(sentences)
        for mark in block.marks:
            for foot in footnotes_for(mark, entry.source.line, feet):
                called.add(foot.line)
                for sentence in foot.sentences:
                    entry.notes.append(_note(sentence, job, lang))
                    read_references(sentence, context)
                    read_instructions(sentence, context)
                    entry.add_rules += follow(sentence, context, base, instructing)
    for foot in feet:
        if foot.line not in called:
            reading.general.entry.notes += (_note(own, job, lang) for own in foot.sentences)
