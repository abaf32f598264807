"""A scheme's facts as a folder of TSV tables. Notes, and the topics in them, are left out."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from classmark import notation
from classmark.conversion import Conversion
from classmark.errors import InputError
from classmark.model import (
    CODE_LISTS,
    AddRule,
    Correspondence,
    CorrespondenceKind,
    Entry,
    Instruction,
    InstructionKind,
    Reference,
    ReferenceKind,
    Repair,
    SchemeInfo,
    Source,
    Status,
    Text,
    Zeros,
)
from classmark.notation import dewey
from classmark.text.tsv import TableRow, format_table, items, read_table, table_kind

_PLACE = ("file", "line")
_COLUMNS = {
    "labels": ("notation", "lang", "label", "assigned"),
    "references": ("notation", "kind", "target", *_PLACE),
    "rules": ("notation", "base", "span", "drop", "facet", "after", "inferred", *_PLACE),
    "instructions": ("notation", "kind", "notations", "inferred", *_PLACE),
    "repairs": ("notation", "printed", "corrected", "reason", "erratum", *_PLACE),
    "concordance": ("kind", "notation", "original", "changed", *_PLACE),
}


def format_tables(facts: Conversion) -> dict[str, str]:
    """Write the tables that have any rows, by file name."""
    rows: dict[str, list[Sequence[object]]] = {kind: [] for kind in _COLUMNS}
    for entry in (facts.general, *facts.entries):
        for kind, cells in _detail_rows(entry):
            rows[kind].append((entry.notation, *cells))
    rows["concordance"] = [
        (row.kind, row.notation, row.original, _flag(row.changed), *_place(row.source))
        for row in facts.concordance
    ]
    tables = {"classes.tsv": _format_classes(facts.entries)}
    for kind, columns in _COLUMNS.items():
        if rows[kind]:
            tables[f"{kind}.tsv"] = format_table(kind, columns, rows[kind])
    return tables


def read_tables(folder: Path, info: SchemeInfo) -> Conversion:
    """Read every table in a folder, each as the kind that its first line declares.

    A row with no `file` has its own table and line as its source. A row about a number that the
    folder does not list adds to an entry from elsewhere, and one with no number to the scheme.
    """
    facts = Conversion(info, [])
    entries = {"": facts.general}
    normalize = notation.system(info.system).normalize
    kinds = {path: table_kind(path) for path in sorted(folder.glob("*.tsv"))}
    for path in sorted(kinds, key=lambda path: kinds[path] != "classes"):
        kind = kinds[path]
        if kind == "matches":  # the crosswalk reads these, and the match@ columns of classes
            continue
        if kind != "classes" and kind not in _COLUMNS:
            raise InputError(path, f"a table of {kind} does not belong among a scheme's tables", 1)
        for row in read_table(path, kind, required=("notation",) if kind == "classes" else ()):
            if kind == "concordance":
                facts.concordance.append(_read_correspondence(row))
                continue
            number = row["notation"] and row.parse("notation", normalize)
            if kind != "classes":
                _read_detail(kind, entries.setdefault(number, Entry(number)), row)
            elif number in entries:
                raise row.error(f"{number} is listed twice")
            else:
                entries[number] = _read_class(number, row)
    facts.entries = [entry for entry in entries.values() if entry.notation]
    return facts


def _format_classes(entries: Sequence[Entry]) -> str:
    langs = list(dict.fromkeys(lang for entry in entries for lang in entry.headings))
    lists = [name for name in CODE_LISTS if any(name in entry.codes for entry in entries)]
    headings = [f"heading@{lang}" for lang in langs]
    columns = ["notation", *headings, "status", "broader", "replaced_by", *lists, *_PLACE]
    rows = (
        (
            entry.notation,
            *(entry.headings.get(lang, "") for lang in langs),
            entry.status,
            " ".join(entry.broader),
            " ".join(entry.replaced_by),
            *(entry.codes.get(name, "") for name in lists),
            *_place(entry.source),
        )
        for entry in entries
        if entry.source.file
    )
    return format_table("classes", columns, rows)


def _detail_rows(entry: Entry) -> Iterator[tuple[str, Sequence[object]]]:
    for label in entry.alt_labels:
        yield "labels", (label.lang, label.value)
    for label in entry.assigned_names:
        yield "labels", (label.lang, label.value, _flag(True))
    for reference in entry.references:
        yield "references", (reference.kind, reference.notation, *_place(reference.source))
    for *cells, inferred, source in entry.add_rules:
        yield "rules", (*cells, _flag(inferred), *_place(source))
    for kind, notations, inferred, source in entry.instructions:
        yield "instructions", (kind, " ".join(notations), _flag(inferred), *_place(source))
    for *cells, by_erratum, source in entry.repairs:
        yield "repairs", (*cells, _flag(by_erratum), *_place(source))


def _flag(value: bool) -> str:
    return "y" if value else ""


def _place(source: Source) -> tuple[str, object]:
    return source.file, source.line or ""


def _source(row: TableRow) -> Source:
    if not row["file"]:
        return Source(row.path.name, row.line)
    return Source(row["file"], row.integer("line") if row["line"] else 0)


def _read_class(number: str, row: TableRow) -> Entry:
    entry = Entry(
        number,
        headings=row.prefixed("heading@"),
        status=row.parse("status", Status) if row["status"] else Status.CURRENT,
        source=_source(row),
        broader=row["broader"].split(),
        replaced_by=row["replaced_by"].split(),
        codes={name: row[name.lower()] for name in CODE_LISTS if row[name.lower()]},
    )
    for lang, terms in row.prefixed("terms@").items():
        entry.alt_labels += (Text(term, lang) for term in items(terms))
    for table in items(row["add"]):
        entry.add_rules.append(AddRule(number, table, inferred=True, source=entry.source))
    for pair in items(row["stands_for"]):
        if len(pair.split()) != 2:
            raise row.error(f"column stands_for: {pair!r} is not a subject and a table number")
        _instruct(entry, InstructionKind.STANDS_FOR, *pair.split())
    for target in items(row["moved_to"]):
        entry.references.append(Reference(ReferenceKind.RELOCATED, target, entry.source))
    if row["zeros"]:
        row.parse("zeros", lambda cell: _read_zeros(entry, cell))
    return entry


def _read_zeros(entry: Entry, cell: str) -> None:
    """Read `own`, `none`, or the zeros that Table 1 takes after the class's significant digits."""
    if cell not in ("0", "00", "000", "0000", "own", "none"):
        raise ValueError(f"{cell!r} is none of 0, 00, 000, 0000, own and none")
    entry.zeros = Zeros.STANDARD if cell == "0" else Zeros.OWN
    if cell == "none":
        _instruct(entry, InstructionKind.NO_STANDARD_SUBDIVISIONS)
    elif cell.startswith("00"):
        _instruct(entry, InstructionKind.STANDARD_SUBDIVISIONS, dewey.below(entry.notation, cell))


def _instruct(entry: Entry, kind: InstructionKind, *notations: str) -> None:
    entry.instructions.append(Instruction(kind, notations, True, entry.source))


def _read_correspondence(row: TableRow) -> Correspondence:
    kind, changed = row.parse("kind", CorrespondenceKind), bool(row["changed"])
    return Correspondence(kind, row["notation"], row["original"], changed, _source(row))


def _read_detail(table: str, entry: Entry, row: TableRow) -> None:
    """Add a row of any table that `_detail_rows` writes to its entry."""
    source, inferred = _source(row), bool(row["inferred"])
    if table == "labels":
        labels = entry.assigned_names if row["assigned"] else entry.alt_labels
        labels.append(Text(row["label"], row["lang"]))
    elif table == "references":
        entry.references.append(Reference(row.parse("kind", ReferenceKind), row["target"], source))
    elif table == "rules":
        rule = row["base"], row["span"], row["drop"].replace(".", ""), row["facet"], row["after"]
        entry.add_rules.append(AddRule(*rule, inferred, source))
    elif table == "instructions":
        kind, notations = row.parse("kind", InstructionKind), tuple(row["notations"].split())
        entry.instructions.append(Instruction(kind, notations, inferred, source))
    else:
        repair = row["printed"], row["corrected"], row["reason"]
        entry.repairs.append(Repair(*repair, bool(row["erratum"]), source))
