"""Looking words up in the index: as a whole name, or among the words of a label or a note."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cache

from rapidfuzz.distance import Indel

from classmark import notation
from classmark.model import Relation, Scheme
from classmark.notation.facts import facts_of
from classmark.store.index import Index
from classmark.store.labels import scheme_mark
from classmark.store.search.hits import (
    CARRIED_KINDS,
    CARRYING_RELATIONS,
    SearchHit,
    SearchResult,
    best_first,
)
from classmark.store.search.stems import SHORTEST_STEM, Stemming, stemming

Words = tuple[str, ...]

#: The score of a heading as it was typed, and the least of one with the same stems.
LITERAL, _INFLECTED = 100, 82
#: What a name loses as one member of a heading, as a mapped class's, and for a word ignored.
_MEMBER, MAPPED, _LIGHT = 11, 9, 12
#: What it loses with its words turned round: philosophy of history, history of philosophy.
_TURNED = 12
#: What a place loses where a letter before it is read as a preposition.
_CLITIC = 5
#: A member loses this more for each character of its notation: the broad class is likelier meant.
_DEPTH, _DEEPEST = 0.7, 8
#: What a class gains where a mapped class has the name too: today's Egypt, before the ancient.
_CONFIRMED = 1.5
#: What a printed heading loses where the standard scheme has the name for another class. It is
#: often a bare word that leans on the classes above it, as "History" does under primary schools.
_CONTRADICTED, _RIVAL = 20, 70
#: What it loses more when carried to another scheme, if a standard scheme has the name too.
_LEANING = 10

_COLUMNS = "labels.scheme, labels.notation, labels.label, lang, kind"
_NAMED = f"""
    SELECT {_COLUMNS}, words, member, weakness FROM label_keys
    JOIN labels ON labels.rowid = label_keys.label WHERE key IN ({{}}) ORDER BY labels.rowid"""
_HOLDING = f"""
    SELECT {_COLUMNS} FROM label_words JOIN labels ON labels.rowid = label_words.rowid
    WHERE label_words MATCH ? ORDER BY label_words.rowid LIMIT ?"""
_MAPPED = """
    SELECT other_scheme, other, relation FROM matches WHERE scheme = ? AND notation = ?
    AND ? IN ('', other_scheme) AND NOT negated
    AND EXISTS (SELECT 1 FROM entries WHERE scheme = other_scheme AND entries.notation = other)
    ORDER BY confidence DESC, rowid"""


class Names:
    """The index as one search sees it. It remembers what it has looked up."""

    def __init__(self, index: Index, schemes: Mapping[str, Scheme]) -> None:
        self._index, self._schemes = index, schemes
        self.languages = languages = [stemming(t) for (t,) in index.rows("SELECT * FROM languages")]
        standards = {id: facts_of(scheme.info.system).standard for id, scheme in schemes.items()}
        #: For each edition or adaptation, the standard scheme of its notation system.
        self.standards = {id: of for id, of in standards.items() if of != id and of in schemes}
        self.stop = frozenset[str]().union(*(language.stop for language in languages))
        self.anywhere = cache(self._anywhere)
        self.within = cache(self._within)
        self._matches = cache(lambda *asked: index.rows(_MAPPED, asked))

    def _anywhere(self, folded: Words) -> list[SearchResult]:
        """List the classes of any scheme that the words name."""
        keys = [language.key(folded) for language in self.languages]
        typed, found = " ".join(folded), []
        for *label, written, member, weakness in self._index.rows(_any_of(_NAMED, keys), keys):
            name = member or written.rpartition(" ")[0]
            score: float = LITERAL
            if name != typed:
                score = _INFLECTED + 10 * Indel.normalized_similarity(name, typed)
                score -= _TURNED * self._is_turned(name.split(), folded, stemming(label[3]))
            hit = SearchHit._make((*label, name == typed and not member, "", None))
            if member:
                score -= _MEMBER + _DEPTH * min(len(hit.notation), _DEEPEST)
            found.append(SearchResult(hit, score - weakness))
        written_in = {stemming(result.hit.lang) for result in found if result.hit.exact}
        if written_in:  # another language's stem of an English word is only a coincidence
            found = [result for result in found if stemming(result.hit.lang) in written_in]
        return best_first(found) or self._without_light_words(folded) or self._unjoined(folded)

    def _unjoined(self, folded: Words) -> list[SearchResult]:
        """Look a place up without the preposition that is joined to it: لمصر."""
        first, *rest = folded or ("",)
        if len(first) <= SHORTEST_STEM or not any(
            first.startswith(e.clitics) for e in self.languages
        ):
            return []
        named = self.anywhere((first[1:], *rest))
        return [
            SearchResult(hit._replace(exact=False), score - _CLITIC)
            for hit, score, *_ in named
            if hit.exact and self.is_place(hit)
        ]

    def _is_turned(self, name: Sequence[str], folded: Words, language: Stemming) -> bool:
        """Say whether two phrases of one pattern begin with different words."""
        first, other = ([w for w in each if w not in language.stop][:1] for each in (name, folded))
        return len(name) == len(folded) and language.stems(first) != language.stems(other)

    def _without_light_words(self, folded: Words) -> list[SearchResult]:
        """Look the other words up alone, unless they are a place: "science in Egypt"."""
        vague = [w for w in folded if any(e.stem(w) in e.vague for e in self.languages)]
        light = [w for w in folded if any(e.stem(w) in e.light for e in self.languages)]
        bare = tuple(word for word in folded if word not in light + vague)
        if bare == folded or self.stop.issuperset(bare):
            return []
        named = self.anywhere(bare)
        if any(self.is_place(result.hit) for result in named):
            return []
        return [
            SearchResult(
                hit._replace(exact=False), score - _LIGHT, None, " ".join(vague), bool(vague)
            )
            for hit, score, *_ in named
        ]

    def is_place(self, hit: SearchHit) -> bool:
        system = self._schemes[hit.scheme].info.system
        return notation.system(system).table_of(hit.notation) == facts_of(system).places

    def _within(self, folded: Words, scheme: str) -> list[SearchResult]:
        """List the classes of a scheme that the words name, or name the match of."""
        named = self.anywhere(folded)
        is_known = any(r.hit.scheme not in self.standards and r.score > _RIVAL for r in named)
        leaning = self.standards if is_known else {}
        carried = [
            result._replace(
                hit=hit, score=result.score - MAPPED - _LEANING * (result.hit.scheme in leaning)
            )
            for result in named
            for hit in self.mapped([result.hit], scheme)
            if hit.relation in CARRYING_RELATIONS
        ]
        confirmed = {r.hit[:2] for r in carried if r.hit.via.partition(" ")[0] not in leaning}
        rivals = {(r.hit.scheme, r.hit.via.partition(" ")[0]) for r in carried if r.score > _RIVAL}
        own = []
        for result in named:
            if scheme in ("", result.hit.scheme):
                id, gain = result.hit.scheme, 0.0
                if result.hit[:2] in confirmed:
                    gain = _CONFIRMED
                elif (id, self.standards.get(id)) in rivals:
                    gain = -_CONTRADICTED
                own.append(result._replace(score=result.score + gain))
        return best_first(own + carried)

    def mapped(self, hits: Iterable[SearchHit], scheme: str) -> Iterator[SearchHit]:
        """Give the classes that are mapped to these, by any relation."""
        for hit in hits:
            if hit.kind in CARRIED_KINDS and hit.scheme != scheme:
                via = f"{hit.scheme} {hit.notation}"
                for id, number, relation in self._matches(hit.scheme, hit.notation, scheme):
                    yield SearchHit(id, number, *hit[2:6], via, Relation(relation))

    def holding(self, choices: Sequence[str], scheme: str, limit: int) -> list[SearchHit]:
        """List the labels and notes that meet each of `choices`, as the next three give them."""
        if not choices:
            return []
        wanted = [*choices, f'"{scheme_mark(scheme)}"'] if scheme else choices
        query = " AND ".join(f"({choice})" for choice in wanted)
        rows = self._index.rows(_HOLDING, (query, limit))
        return [SearchHit._make((*row, False, "", None)) for row in rows]

    def as_typed(self, word: str) -> str:
        return _either([word])

    def beginning(self, word: str) -> str:
        return _either([word], "*")

    def inflected(self, word: str) -> str:
        stems = [f"{language.language} {language.stem(word)}" for language in self.languages]
        rows = self._index.rows(_any_of("SELECT word FROM stems WHERE stem IN ({})", stems), stems)
        return _either([word, *(other for (other,) in rows)])


def _any_of(sql: str, values: Sequence[str]) -> str:
    return sql.format(", ".join("?" * len(values)))


def _either(folded: Iterable[str], ending: str = "") -> str:
    """Write a choice of words for the full-text index. A folded word holds no quote."""
    forms = dict.fromkeys(form for word in folded for form in _forms(word))
    return " OR ".join(f'"{form}"{ending}' for form in forms)


def _forms(word: str) -> Iterator[str]:
    """Give the ways that a word may stand in a label.

    Arabic joins "and" to the next word. An article before one letter is not yet folded away.
    """
    yield word
    if "\u0621" <= word[0] <= "\u064a":
        yield f"و{word}"
    if len(word) == 3 and word.startswith("ال"):
        yield word[2:]
