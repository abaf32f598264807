"""The topics that a note lists, as terms to search for."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from classmark.model import NoteKind

from .sentences import Sentence
from .tokens import Scanner, Token, any_has, folded

_LISTS = (NoteKind.INCLUDING, NoteKind.CLASS_HERE, NoteKind.EXAMPLE, NoteKind.FORMER_NAME)
_BREAKS = ("sign", "including", "class_here", "former_name", "example", "along_with", "formerly")
_VERBS = ("class", "classed", "see", "relocated", "do_not_use")
_LEAD_INS = ("also", "works_on", "and", "or")
_LONGEST_TOPIC = 8
_LONGEST_NAME = 4
_SHORTEST_WORD = 3


class TopicReader:
    """It counts a book's words, to tell an attached "and" from a name's own first letter."""

    def __init__(self, scanner: Scanner, sentences: Iterable[Sentence], headings: str) -> None:
        self._and = tuple(scanner.words["and_prefix"])
        self._counts = Counter(map(folded, headings.split()))
        if self._and:
            self._counts.update(folded(token.text) for own in sentences for token in own.tokens)

    def topics(self, sentence: Sentence) -> Iterator[str]:
        for position, item in enumerate(_listed_in(sentence)):
            for count, term in enumerate(self._terms(item)):
                if len(term) <= _LONGEST_TOPIC and not any_has(term, "number", *_VERBS):
                    joined = self._attached_and(term[0]) if position or count else ""
                    topic = sentence.between(term[0], term[-1]).removeprefix(joined)
                    if len(topic) > 1:
                        yield topic

    def _terms(self, item: list[Token]) -> list[list[Token]]:
        """Part single words at "and"; "history and criticism of art" stays one term."""
        terms: list[list[Token]] = [[]]
        for token in item:
            if terms[-1] and (token.has("and") or self._attached_and(token)):
                terms.append([])
            if not token.has("and"):
                terms[-1].append(token)
        return terms if all(len(term) == 1 for term in terms) else [item]

    def _attached_and(self, token: Token) -> str:
        """Give the "and" on a word that the book has more often without it."""
        word = folded(token.text)
        for prefix in self._and:
            bare = word.removeprefix(prefix)
            if len(word) > len(bare) >= _SHORTEST_WORD and self._counts[bare] >= self._counts[word]:
                return prefix
        return ""


def _listed_in(sentence: Sentence) -> list[list[Token]]:
    """List a note's items. A worked example has none; a scope note has if all are short names."""
    if sentence.kind is NoteKind.SCOPE:
        items = _items(sentence.tokens)
        return items if len(items) > 2 and max(map(len, items)) <= _LONGEST_NAME else []
    is_worked_example = sentence.kind is NoteKind.EXAMPLE and any_has(sentence.tokens, "number")
    return _items(sentence.tokens) if sentence.kind in _LISTS and not is_worked_example else []


def _items(tokens: Sequence[Token]) -> list[list[Token]]:
    items: list[list[Token]] = [[]]
    for token in tokens:
        if token.has(*_BREAKS):
            items.append([])
        elif items[-1] or not token.has(*_LEAD_INS):
            items[-1].append(token)
    return [item for item in items if item]
