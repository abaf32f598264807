"""One spelling for text that can be saved in several ways, and a looser one for comparing it."""

import re
import unicodedata
from collections import Counter
from functools import lru_cache

#: The characters that XML, and so a workbook or RDF/XML, cannot hold.
NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
#: What is said where `whole_characters` has had to replace one.
HALF_CHARACTER = "an escape such as \\ud83d spells half a character"

_DIGITS = str.maketrans("٠١٢٣٤٥٦٧٨٩۰۱۲۳۴۵۶۷۸۹", "0123456789" * 2)
_INVISIBLE = "\u00ad\u061c\u200b\u200e\u200f\u2060\ufeff\u202a\u202b\u202c\u202d\u202e"
_INVISIBLE += "\u2066\u2067\u2068\u2069"
_SPACES = "\u00a0\u2002\u2003\u2007\u2009\u202f\u0085\u2028\u2029\v\f"
_CLEAN = {**_DIGITS, **dict.fromkeys(map(ord, _INVISIBLE)), **dict.fromkeys(map(ord, _SPACES), " ")}
_UNCLEAN = re.compile(f"[{''.join(map(chr, _CLEAN))}]+")
_PRESENTATION_FORMS = re.compile("[\ufb00-\ufdff\ufe70-\ufefc]+")

_LETTER_VARIANTS = str.maketrans("ىیېةۀکٱøłđı", "يييههكاoldi", "ـءʻʼʹʾʿ'’")
_WORD = re.compile(r"[^\W_]+")
_ARTICLE = re.compile("^(?:[وبكف]?ال|لل)(?=..)")


class _Folding(dict[int, int | None]):
    """A table for `str.translate` that drops combining marks, and learns each character once."""

    def __missing__(self, code: int) -> int | None:
        self[code] = None if unicodedata.combining(chr(code)) else code
        return self[code]


_FOLDING = _Folding(_LETTER_VARIANTS)


def clean(text: str) -> str:
    """Give NFC with ASCII digits, and no presentation forms, direction marks or no-break spaces."""
    if text.isascii() and text.isprintable():
        return text
    text = _PRESENTATION_FORMS.sub(lambda run: unicodedata.normalize("NFKC", run[0]), text)
    return unicodedata.normalize("NFC", _UNCLEAN.sub(lambda run: run[0].translate(_CLEAN), text))


def whole_characters(text: str) -> str:
    """Join surrogate pairs, and put U+FFFD for a lone surrogate, which no file can hold.

    They come from escapes in JSON and YAML, and from file names that are not UTF-8.
    """
    if text.isascii():
        return text
    return text.encode("utf-16-le", "surrogatepass").decode("utf-16-le", "replace")


def is_right_to_left(text: str) -> bool:
    """Tell whether most of its letters are of such a script."""
    kinds = Counter(map(unicodedata.bidirectional, text))
    return kinds["R"] + kinds["AL"] > kinds["L"]


def fold(text: str) -> str:
    """Drop case, accents, Arabic diacritics, tatweel, and the variants of hamza, ya and ta."""
    if text.isascii() and text.isprintable():
        return text.lower().replace("'", "")
    decomposed = unicodedata.normalize("NFKD", clean(text)).casefold()
    return decomposed.translate(_FOLDING)


def words(text: str) -> list[str]:
    """List the folded words of a text, each without the Arabic article."""
    folded = fold(text)
    if "ل" not in folded:
        return _WORD.findall(folded)
    return [_ARTICLE.sub("", word) for word in _WORD.findall(folded)]


def phrase(text: str) -> str:
    """Join a text's `words`, so that two spellings of a name are equal."""
    return " ".join(words(text))


@lru_cache(maxsize=2**12)
def word_stems(heading: str) -> frozenset[str]:
    """Give the beginnings of a heading's longer words, by which two headings are compared."""
    return frozenset(word[:4] for word in words(heading) if len(word) > 3)
