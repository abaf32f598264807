"""Write the stored queries that answer for one number, which are all of one pattern.

Each file must stand alone, so the pattern is kept here. `classmark.crosswalk.stored` works out what
a build stores for it, and must agree with it on a number's beginnings.
"""

import re
from collections.abc import Iterator
from pathlib import Path
from textwrap import wrap
from typing import NamedTuple

from classmark.crosswalk.stored import LONGEST_BEGINNING

FOLDER = Path(__file__).parents[1] / "queries" / "crosswalk"


class CrosswalkQuery(NamedTuple):
    """`source` and `target` are notation systems, or empty for any. `scheme` is the example's."""

    question: str
    source: str
    target: str
    scheme: str
    notation: str


QUERIES = {
    "dewey-to-gac": CrosswalkQuery(
        "Which area codes match this Dewey place, or the place in this Dewey number?",
        "dewey",
        "gac",
        "ddc-ar11",
        "T2--566",
    ),
    "dewey-to-udc": CrosswalkQuery(
        "Which UDC numbers match this Dewey number?", "dewey", "udc", "ddc-ar11", "T2--566"
    ),
    "editions": CrosswalkQuery(
        "What does this Dewey number become in the other editions?",
        "dewey",
        "dewey",
        "ddc-ar11",
        "210",
    ),
    "gac-to-dewey": CrosswalkQuery(
        "Which Dewey places match this area code?", "gac", "dewey", "gac", "a-iq"
    ),
    "gac-to-udc": CrosswalkQuery(
        "Which UDC places match this area code?", "gac", "udc", "gac", "a-iq"
    ),
    "place-in-all-schemes": CrosswalkQuery(
        "What is this place, or any other number, in each of the other schemes?",
        "",
        "",
        "gac",
        "a-su",
    ),
    "udc-to-dewey": CrosswalkQuery(
        "Which Dewey numbers match this UDC number?", "udc", "dewey", "udc", "(567)"
    ),
    "udc-to-gac": CrosswalkQuery(
        "Which area codes match this UDC place, or the place in this UDC number?",
        "udc",
        "gac",
        "udc",
        "(567)",
    ),
}

_SCHEME = {"dewey": "a Dewey scheme's id", "": "a scheme's id"}
_NOTATION = {"gac": "an area code", "udc": "a UDC number, listed or built"}
_EDITION = "# Optional edition: a Dewey scheme's id; by default all\n"

_FRAME = r"""# Question: @question
@parameters
# Optional lang: the language of the headings; by default the scheme's own
#
# Each scheme's best answer comes first. A ?row is one text, "rank relation percent via", so that
# MIN can choose among rows. An OPTIONAL that must match, and a COALESCE with "", only tell a store
# in which order to look things up. scripts/crosswalk_queries.py writes this file.
PREFIX cm: <https://w3id.org/classmark/ns#>
PREFIX dct: <http://purl.org/dc/terms/>
PREFIX owl: <http://www.w3.org/2002/07/owl#>
PREFIX skos: <http://www.w3.org/2004/02/skos/core#>
PREFIX sssom: <https://w3id.org/sssom/>
PREFIX xsd: <http://www.w3.org/2001/XMLSchema#>

SELECT ?to ?number (COALESCE(?asked, ?own, ?english) AS ?heading) ?relation ?confidence
       ?concept ?via
WHERE {
  VALUES ?lang { "" }
  @edition
  { SELECT ?inScheme ?given (MIN(?row) AS ?best) WHERE {
    {
      @stated
    } UNION {
      # Of the stored answers, the nearest for the subject and the nearest for the place.
      { SELECT ?inScheme ?facet (MIN(?found) AS ?nearest) WHERE {
        @stored
      } GROUP BY ?inScheme ?facet }
      BIND (STRBEFORE(?nearest, " => ") AS ?row)
      BIND (STRAFTER(?nearest, " => ") AS ?given)
    }
  } GROUP BY ?inScheme ?given }
  BIND (COALESCE(?inScheme, owl:Nothing) AS ?target)
  OPTIONAL { ?target dct:identifier ?to ; dct:language ?schemeLang ; cm:notationSystem ?system }
  FILTER (?given != ""@system)
  @wanted
  BIND (COALESCE(?given, "") AS ?number)
  BIND (STRAFTER(?best, " ") AS ?said)
  BIND (STRBEFORE(?said, " ") AS ?relation)
  BIND (xsd:double(STRBEFORE(STRAFTER(?said, " "), " ")) / 100 AS ?confidence)
  BIND (STRAFTER(STRAFTER(?said, " "), " ") AS ?via)
  OPTIONAL {
    ?concept skos:notation ?number .
    OPTIONAL { ?concept skos:inScheme ?holder }
    FILTER (?holder = ?target)
  }
  BIND (COALESCE(?concept, owl:Nothing) AS ?named)
  OPTIONAL { ?named skos:prefLabel ?asked FILTER (LANG(?asked) = ?lang) }
  OPTIONAL { ?named skos:prefLabel ?own FILTER (LANG(?own) = ?schemeLang) }
  OPTIONAL { ?named skos:prefLabel ?english FILTER (LANG(?english) = "en") }
}
# Virtuoso forgets a variable that only an OPTIONAL's filter uses, unless it is a sort key.
ORDER BY ?to ?best ?number ?lang ?schemeLang
"""

_STATED = """# The mappings that are stated for the number.
VALUES ?notation { "@notation" }
?class skos:notation ?notation ; skos:inScheme ?from .
?from dct:identifier ?fromId .
?grounds owl:annotatedSource|owl:annotatedTarget ?class, ?other ; sssom:confidence ?sure .
?class ?match ?other .
?other skos:inScheme ?inScheme ; skos:notation ?given .
VALUES ?scheme { "@scheme" }
FILTER (STR(?fromId) = STR(?scheme))
BIND (STRAFTER(STR(?match), "#") AS ?how)
BIND (xsd:integer(ROUND(?sure * 100)) AS ?percent)
BIND (CONCAT("2", STR(STRLEN(STRBEFORE("ecbnr", SUBSTR(?how, 1, 1)))), STR(999 - ?percent),
  " ", ?how, " ", STR(?percent), " direct") AS ?row)"""

_STORED = """VALUES ?scheme { "@scheme" }
@stems
OPTIONAL { ?numbered skos:notation ?stem }
BIND (COALESCE(?numbered, owl:Nothing) AS ?class)
OPTIONAL { ?class skos:inScheme ?from }
OPTIONAL { ?class ?property ?text }
BIND (COALESCE(?property, owl:Nothing) AS ?answer)
OPTIONAL { ?answer cm:answersIn ?inScheme }
OPTIONAL { ?answer cm:relation ?how }
OPTIONAL { ?answer sssom:confidence ?sure }
OPTIONAL { ?answer cm:covers ?covers }
OPTIONAL { ?answer cm:derived ?derived }
OPTIONAL { ?from dct:identifier ?fromId ; cm:notationSystem ?fromSystem }
FILTER (STR(?fromId) = STR(?scheme) && BOUND(?how)
  && (?rest = "" || ?covers || ?facet = "place" && STR(?how) = "relatedMatch"))
BIND (?facet = "subject" && ?rest = "" AS ?itself)
FILTER (?facet = "subject" && ?rest = "" || STR(?readAs) = STR(?fromSystem))
BIND (IF(?itself, CONCAT("1 ", ?how), CONCAT(?rank, " ", ?becomes)) AS ?ranked)
BIND (xsd:integer(FLOOR(ROUND(?sure * 100) * IF(?rest = "", 1, 0.9) + 0.55)) AS ?percent)
BIND (IF(?itself && !?derived, "direct", CONCAT(?scheme, " ", ?stem)) AS ?through)
BIND (CONCAT(?ranked, " ", STR(?percent), " ", ?through, " => ", ?text) AS ?found)"""

#: Virtuoso 7.2 deadlocks on some functions of a constant, so an aggregate hides that it is one.
_TYPED = '{ SELECT (MAX(?notation) AS ?typed) WHERE { VALUES ?notation { "@notation" } } }'

_SUBJECT = """# The number itself, and each beginning of it.
@typed
VALUES ?size { @sizes }
BIND (IF(?size < STRLEN(?typed) || ?size = 999, SUBSTR(?typed, 1, ?size), "") AS ?start)
BIND (COALESCE(@stem, "") AS ?stem)
BIND (IF(?stem = ?typed, "", SUBSTR(?typed, ?size + 1)) AS ?rest)
BIND (IF(@widens, "relatedMatch", "broadMatch") AS ?becomes)
BIND (CONCAT("3", STR(99 - ?size)) AS ?rank)
BIND ("@system" AS ?readAs)
BIND ("subject" AS ?facet)"""

_PLACE = """VALUES ?size { 1 2 3 4 5 6 7 8 9 }
@place
BIND (IF(?size <= STRLEN(?place), SUBSTR(?place, 1, ?size), "") AS ?start)
BIND (COALESCE(CONCAT("@before", ?start, "@after"), "") AS ?stem)
BIND (SUBSTR(?place, ?size + 1) AS ?rest)
BIND ("relatedMatch" AS ?becomes)
BIND (CONCAT("4", STR(99 - ?size)) AS ?rank)
BIND ("@system" AS ?readAs)
BIND ("place" AS ?facet)"""

_DEWEY_PLACE = """# The place in a Dewey number, by the last rule that applies along its digits.
{ SELECT (MAX(?read) AS ?last) WHERE {
  @typed
  VALUES ?scheme { "@scheme" }
  VALUES ?cut { @cuts }
  BIND (REPLACE(?typed, "^([0-9]{3})[.]", "$1") AS ?digits)
  BIND (COALESCE(SUBSTR(?digits, 1, ?cut), "") AS ?head)
  OPTIONAL { ?opened cm:afterDigits ?head }
  BIND (COALESCE(?opened, owl:Nothing) AS ?opening)
  OPTIONAL { ?opening cm:appliesIn ?ruled . ?ruled dct:identifier ?ruledId }
  OPTIONAL { ?opening cm:placeRule ?way }
  BIND (COALESCE(?way, owl:Nothing) AS ?rule)
  OPTIONAL {
    ?rule cm:leadingDigits ?lead ; cm:firstPlace ?low ; cm:lastPlace ?high ;
      cm:impliedDigits ?implied .
  }
  BIND (?cut + STRLEN(?lead) AS ?end)
  BIND (IF(?low = "", "", CONCAT(?implied, SUBSTR(?digits, ?end + 1))) AS ?added)
  FILTER (BOUND(?way) && STR(?ruledId) = STR(?scheme) && REGEX(?digits, "^[0-9]+$")
    && (?low = "" || ?end < STRLEN(?digits) && STRSTARTS(?digits, CONCAT(?head, ?lead))
    && STR(?added) >= STR(?low) && STR(SUBSTR(?added, 1, STRLEN(?high))) <= STR(?high)))
  BIND (CONCAT(STR(10 + ?end), ?added) AS ?read)
} }
BIND (SUBSTR(COALESCE(?last, "00"), 3) AS ?place)"""

_UDC_PLACE = """# The first place in a UDC number.
@typed
BIND (REPLACE(?typed, "^.+?[(]([1-9][0-9.]*)[^0-9./].*$|^.+$", "$1") AS ?place)"""

#: By notation system: a beginning as a whole number, and whether the rest makes a wider number.
_STEMS = {
    "dewey": (
        """IF(REGEX(?start, "^[0-9]{1,2}$") && ?size < 3,
  SUBSTR(CONCAT(?start, "00"), 1, 3), ?start)""",
        'REGEX(?rest, "[-:]")',
    ),
    "udc": (
        """CONCAT(?start, IF(REGEX(?start, "[(][^)]*$"), ")",
  IF(REGEX(?start, '^[^"]*"[^"]*$'), '"', "")))""",
        """REGEX(REPLACE(?rest, '[(][^()]*[)]|"[^"]*"', ""), "[+/]")""",
    ),
    "gac": ("?start", "false"),
}
_PLACES = {"dewey": (_DEWEY_PLACE, "T2--", ""), "udc": (_UDC_PLACE, "(", ")")}


def fill(template: str, **values: str) -> str:
    """Put values for the template's @names. A value of several lines keeps its line's indent."""

    def value(found: re.Match[str]) -> str:
        line = template[: found.start()].rpartition("\n")[2]
        margin = line[: len(line) - len(line.lstrip())]
        return values.get(found[1], found[0]).replace("\n", f"\n{margin}")

    return re.sub(r"@([a-z]+)", value, template)


def query_text(query: CrosswalkQuery) -> str:
    parameters = [f"# Parameter notation: {_NOTATION.get(query.source, 'a number of that scheme')}"]
    if query.source in _SCHEME:
        parameters.insert(0, f"# Parameter scheme: {_SCHEME[query.source]}")
    edition = wanted = ""
    if query.target == "dewey":
        parameters.append(_EDITION.strip())
        edition, wanted = 'VALUES ?edition { "" }', 'FILTER (?edition = "" || ?to = ?edition)'
    stems = (fill("{\n  @it\n}", it=branch) for branch in _branches(query.source))
    frame = fill(
        _FRAME,
        question="\n#   ".join(wrap(query.question, 86)),
        parameters="\n".join(parameters),
        stated=_STATED,
        stored=fill(_STORED, stems=" UNION ".join(stems)),
        system=f' && ?system = "{query.target}"' if query.target else "",
        edition=edition,
        wanted=wanted,
    )
    text = fill(fill(frame, typed=_TYPED), notation=query.notation, scheme=query.scheme)
    return re.sub(r"(?m)^ +\n", "", text)


def _branches(source: str) -> Iterator[str]:
    """Give the patterns that find the numbers whose stored answers may serve."""
    for system in [source] if source else ["dewey", "udc"]:
        stem, widens = _STEMS[system]
        sizes = "999" if system == "gac" else f"{_up_to(LONGEST_BEGINNING)} 999"
        yield fill(_SUBJECT, system=system, sizes=sizes, stem=stem, widens=widens)
        if system in _PLACES:
            place, before, after = _PLACES[system]
            place = fill(place, cuts=_up_to(14))
            yield fill(_PLACE, system=system, place=place, before=before, after=after)


def _up_to(last: int) -> str:
    return " ".join(map(str, range(1, last + 1)))


def main() -> None:
    for name, query in QUERIES.items():
        (FOLDER / f"{name}.rq").write_text(query_text(query), encoding="utf-8")


if __name__ == "__main__":
    main()
