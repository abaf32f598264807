"""The language of text that names none, and letters that were lost on saving."""

import re
import unicodedata
from collections import defaultdict

from classmark.text.damage import LETTERS_LOST, has_lost_letters

from .headers import Column
from .table import HEADING, Table


def language_of_headings(table: Table, given: str) -> str:
    """Find the language of text that names none: as given, or by the script, or as the header's."""
    columns = [column for column in table.header.columns.values() if column.role == "heading"]
    if columns and HEADING not in columns:
        return given or columns[0].lang
    if given and Column("heading", given.lower()) not in columns:
        return given
    letters = re.findall(r"[^\W\d_]", "".join(record.text("heading") for record in table.records))
    if 2 * sum("\u0600" <= letter <= "\u06ff" for letter in letters) > len(letters):
        return "ar"
    latin = sum(unicodedata.name(letter, "").startswith("LATIN") for letter in letters[:10_000])
    if 2 * latin < len(letters[:10_000]) and "language" not in table.header.roles():
        table.doubt(table.records[0], "the headings' language is not known; name it with --lang")
        return "und"
    taken = {"ar", "", *(column.lang for column in columns)}
    lang = next((lang for lang in (table.header.spoken, "en") if lang not in taken), "und")
    if lang != "pt" and not "".join(letters).isascii() and "language" not in table.header.roles():
        message = f"the headings were taken to be in {lang!r}; if they are not, name the language"
        table.doubt(table.records[0], message)
    return lang


def language_of_notes(table: Table, lang: str) -> str:
    """Give the header's own language for other text, if every heading names one and it is there."""
    named = [column.lang for column in table.header.columns.values() if column.role == "heading"]
    if "" in named:
        return lang
    return next((tag for tag in named if tag.partition("-")[0] == table.header.spoken), lang)


def doubt_lost_letters(table: Table) -> None:
    """Report once for each column the cells whose letters have become question marks."""
    damaged = defaultdict(list)
    for record in table.records:
        for column, cell in record.cells.items():
            if has_lost_letters(cell.text) and not record.text("source file"):
                damaged[column].append(record)
    for column, (first, *others) in damaged.items():
        more = f" and {len(others):,} more in its column" if others else ""
        table.doubt(first, f"{first.cells[column].text[:40]!r}{more}: {LETTERS_LOST}")
