"""What a scan does to any line of a Dewey text: markup, letters and numbers."""

import re
from functools import lru_cache

from classmark.text.clean import fold

#: Each step of the reading looks at the same lines again.
_REMEMBERED = 2**15
_LETTERS = str.maketrans("یکھٲ–—−", "يكهأ---", "ـ")
_MARKUP = re.compile(r"</?(?:p|u|b|i|hr|br) ?/?>|\*\*")
#: Saved in a code page that lacks it, an ornament becomes a question mark.
_ORNAMENTS = re.compile(r"[◀►✓]|(?<!\S)\?(?!\S)")
_BULLETS = re.compile(r"^(?:[-●•><] +|#+ +)+")
_RULE = re.compile(r"[-|:\s]*")
_SPACES = re.compile(r" {2,}")
_LEADER = re.compile(r" ?(?:\.{3,}|…+) ?(?=[\[(]?[0-9][0-9.\])-]*$)")
_MARK = re.compile(r"\(\*\)|[*†‡]")
_DECIMAL = re.compile(r"(\d+) ?[.,،٫] ?(\d+)")


@lru_cache(maxsize=_REMEMBERED)
def tidy(text: str) -> str:
    """Drop markup, ornaments, leading bullets and tatweel, and put Arabic for Persian letters.

    The cells of a table are parted by tabs, as is a number from the dots that lead up to it.
    A line of nothing but markup becomes empty.
    """
    text = _ORNAMENTS.sub("", _MARKUP.sub("", text.translate(_LETTERS)))
    if _RULE.fullmatch(text):
        return ""
    text = _LEADER.sub("\t", text)
    cells = (cell.strip() for cell in re.split(r"[\t|]", _SPACES.sub(" ", text)))
    return _BULLETS.sub("", "\t".join(filter(None, cells)))


def split_marks(text: str) -> tuple[str, list[str]]:
    """Give a tidy line less its footnote signs, and those signs."""
    marks = [mark.strip("()") for mark in _MARK.findall(text)]
    return _SPACES.sub(" ", _MARK.sub("", text)).strip(), list(dict.fromkeys(marks))


class _FoldedLetters(dict[int, str]):
    def __missing__(self, code: int) -> str:
        folded = fold(chr(code))
        self[code] = folded if len(folded) == 1 else chr(code)
        return self[code]


_FOLDED = _FoldedLetters()


@lru_cache(maxsize=_REMEMBERED)
def aligned(text: str) -> str:
    """Fold letter by letter, so that a position in the result is the same in `text`."""
    return text.translate(_FOLDED)


def read_decimal(printed: str) -> str:
    """Read a schedule number, whose halves right-to-left printing may have swapped: `4, 628`.

    Two halves of three digits stand as they are, unless the decimals would end in 0. Empty if it
    is no number.
    """
    if match := _DECIMAL.fullmatch(printed.strip()):
        first, second = match.groups()
        if len(first) == 3 and not (len(second) == 3 and second.endswith("0")):
            return f"{first}.{second}"
        return f"{second}.{first}" if len(second) == 3 else ""
    return printed.strip() if re.fullmatch(r"\d{3}", printed.strip()) else ""


def span(first: str, second: str | None = None) -> str:
    """Give two printed ends as a span from low to high, whichever came first; or the one number."""
    return "-".join(sorted({first, second or first}))
