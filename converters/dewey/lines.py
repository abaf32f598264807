"""What a scan does to any line of a Dewey text: markup, letters, page furniture and numbers."""

import re
from collections.abc import Iterable
from functools import cache

from classmark.text.clean import fold

from ..keywords import keywords

_LETTERS = str.maketrans("یکھٲ–—−", "يكهأ---", "ـ")
_MARKUP = re.compile(r"</?(?:p|u|b|i|hr|br) ?/?>|\*\*")
_BULLETS = re.compile(r"^(?:[-●•◀►>#] +|< +)+")
_RULE = re.compile(r"[-|:\s]*")
_SPACES = re.compile(r" {2,}")
_MARK = re.compile(r"\(\*\)|[*†‡]")
_DECIMAL = re.compile(r"(\d+) ?[.,،٫] ?(\d+)")


def tidy(text: str) -> str:
    """A line less markup, leading bullets and tatweel, with Arabic for Persian letters.

    The cells of a table are parted by tabs. A line of nothing but markup becomes empty.
    """
    text = _MARKUP.sub("", text.translate(_LETTERS))
    if _RULE.fullmatch(text):
        return ""
    cells = (cell.strip() for cell in re.split(r"[\t|]", _SPACES.sub(" ", text)))
    return _BULLETS.sub("", "\t".join(filter(None, cells)))


def split_marks(text: str) -> tuple[str, list[str]]:
    """A tidy line less its footnote signs, and those signs."""
    marks = [mark.strip("()") for mark in _MARK.findall(text)]
    return _SPACES.sub(" ", _MARK.sub("", text)).strip(), list(dict.fromkeys(marks))


def any_of(phrases: Iterable[str]) -> str:
    """A pattern for any of these phrases as whole words of folded text, longest first."""
    folded = sorted({fold(phrase) for phrase in phrases}, key=lambda text: (-len(text), text))
    return rf"(?<!\w)(?:{'|'.join(map(re.escape, folded)) or '(?!)'})(?![^\W\d])"


@cache
def layout_words(lang: str, name: str) -> re.Pattern[str]:
    """Finds, in folded text, one kind of the keywords that mark a book's layout."""
    return re.compile(any_of(keywords(lang)["layout"][name]))


def is_furniture(text: str, lang: str) -> bool:
    """Whether a tidy line is empty, or the book's running head."""
    return not text or bool(layout_words(lang, "running_head").fullmatch(fold(text).strip(" .:")))


def read_decimal(printed: str) -> str:
    """A schedule number, whose halves right-to-left printing may have swapped: `4, 628`.

    Where both halves have three digits they are taken as they stand. Empty if it is no number.
    """
    if match := _DECIMAL.fullmatch(printed.strip()):
        first, second = match.groups()
        if len(first) == 3:
            return f"{first}.{second}"
        return f"{second}.{first}" if len(second) == 3 else ""
    return printed.strip() if re.fullmatch(r"\d{3}", printed.strip()) else ""


def span(first: str, second: str = "") -> str:
    """Two printed ends as a span from low to high, whichever came first; or the one number."""
    return "-".join(sorted({first, second or first}))
