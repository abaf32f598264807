"""Any RDF file as quads. Reading never fetches a remote context, DTD or entity."""

import io
import re
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import IO, cast

import pyoxigraph
from pyoxigraph import Literal, Quad, RdfFormat

from classmark.errors import InputError, raise_together
from classmark.rdf.jskos import is_jskos, jskos_as_turtle
from classmark.rdf.mistaken import mistaken_kind
from classmark.rdf.plainxml import MAX_DEPTH, NO_LANGUAGE, plain_xml
from classmark.text.decode import decode_text, read_unpacked, unpacked_suffix

#: A file with more faults than this is probably in another syntax, and is read no further.
MAX_ERRORS = 100

_SYNTAXES = {
    ".ttl": RdfFormat.TURTLE,
    ".n3": RdfFormat.TURTLE,
    ".nt": RdfFormat.N_TRIPLES,
    ".nq": RdfFormat.N_QUADS,
    ".trig": RdfFormat.TRIG,
    ".jsonld": RdfFormat.JSON_LD,
    **dict.fromkeys((".json", ".ndjson", ".jsonl", ".jskos"), RdfFormat.JSON_LD),
}
_XML_START = re.compile(rb"<[?!]|<[\w.:-]+\s")
_JSON_START = re.compile(rb'\{\s*["}]|\[\s*[{\]]\s*["}]')
_QUAD_LINE = re.compile(
    r'^(?:(?:<[^<>\s]*>|_:\S+|"(?:[^"\\\n]|\\.)*+"\S*)[ \t]+){3}(?:<[^<>\s]*>|_:\S+)[ \t]*\.', re.M
)
_JSON_STRING = r'"(?:[^"\\]++|\\.)*+"'
_JSON_TOKEN = re.compile(rf"{_JSON_STRING}|(?P<open>[\[{{])|(?P<close>[\]}}])")
_TURTLE_TOKEN = re.compile(
    r"(?P<open><<)|(?P<close>>>)|<[^<>\s]*>|#.*|\\."
    r"|(?P<long>\"\"\"|''')(?s:\\.|[^\\])*?(?P=long)|(?P<quote>[\"'])(?:\\.|[^\\\n])*?(?P=quote)"
)
_REMOTE_CONTEXT = re.compile(
    rf'"@(?:context|import)"\s*:\s*(?:\[(?:[^"\]{{]|\{{[^{{}}]*\}})*)?({_JSON_STRING})'
)
_PLACE = re.compile(r"^Parser error (?:at|between) .*?\d: ")


def read_rdf(
    path: Path, encoding: str = "", base: str = "", *, lenient: bool = False
) -> Iterator[Quad]:
    """Read a file in Turtle, N-Triples, N-Quads, TriG, RDF/XML, JSON-LD or JSKOS.

    It may be gzipped.
    Relative IRIs resolve against `base`, by default the file's own. Blank nodes get new ids, so
    files can be merged. Every fault is raised together, after the last good statement.
    `lenient` lets ill-formed IRIs and language tags through, for a caller that reports them itself.
    """
    return (quad for _, quad in _read(path, encoding, base, lenient, by_line=False))


def read_numbered(
    path: Path, encoding: str = "", base: str = "", *, lenient: bool = False
) -> Iterator[tuple[int, Quad]]:
    """Do as `read_rdf`, and give the line on which each statement ends (0 in JSON-LD)."""
    return _read(path, encoding, base, lenient, by_line=True)


class _LineFeed:
    """Hands the parser one line at a time, and so knows how far it has read."""

    def __init__(self, content: bytes) -> None:
        self._stream = io.BytesIO(content)
        self.line, self._ended = 0, True

    def read(self, size: int) -> bytes:
        piece = self._stream.readline(size)
        if piece:
            self.line += self._ended
            self._ended = piece.endswith(b"\n")
        return piece


def _read(
    path: Path, encoding: str, base: str, lenient: bool, by_line: bool
) -> Iterator[tuple[int, Quad]]:
    syntax, text = _load(path, encoding)
    is_xml = syntax == RdfFormat.RDF_XML
    unmark = is_xml and NO_LANGUAGE in text
    feed = _LineFeed(text.encode())
    fed = is_xml or (by_line and syntax != RdfFormat.JSON_LD)
    quads = pyoxigraph.parse(
        cast(IO[bytes], feed) if fed else text,
        syntax,
        base_iri=base or path.resolve().as_uri(),
        rename_blank_nodes=True,
        lenient=lenient,
    )
    errors: dict[int | None, InputError] = {}
    for _ in range(MAX_ERRORS):
        try:
            for quad in quads:
                yield feed.line, _unmarked(quad) if unmark else quad
        except MemoryError:
            raise InputError(path, "a value is longer than 16 MiB", feed.line or None) from None
        except SyntaxError as fault:
            error = _input_error(path, syntax, text, fault, feed.line)
            errors.setdefault(error.line, error)
            if not is_xml and syntax != RdfFormat.JSON_LD:  # these two cannot find their way back
                continue
        break
    raise_together(list(errors.values()))


def _load(path: Path, encoding: str) -> tuple[RdfFormat, str]:
    """Give the syntax and the checked text. `.rdf`, `.xml` and `.owl` may hold any syntax."""
    data = read_unpacked(path)
    if kind := mistaken_kind(path, data):
        raise InputError(path, kind)
    start = data[:4096].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe \t\r\n")
    if _XML_START.match(start):
        return RdfFormat.RDF_XML, plain_xml(path, data, encoding)
    text = decode_text(path, data, encoding)
    syntax = _SYNTAXES.get(unpacked_suffix(path)) or _guess(start, text)
    if syntax == RdfFormat.JSON_LD:
        _check_depth(path, text, _JSON_TOKEN)
        if is_jskos(text):
            return RdfFormat.TURTLE, jskos_as_turtle(path, text)
        if '"@' not in text and text.strip() != "[]":
            cause = "this is not JSON-LD: it has no @context or @id. Nor has it JSKOS's uri"
            raise InputError(path, cause)
    elif text.count("<<") > MAX_DEPTH:
        _check_depth(path, text, _TURTLE_TOKEN)
    return syntax, text


def _guess(start: bytes, text: str) -> RdfFormat:
    """Tell the syntax from the content. TriG takes in Turtle and N-Triples."""
    if _JSON_START.match(start):
        return RdfFormat.JSON_LD
    if _QUAD_LINE.search(text):
        with suppress(SyntaxError):
            next(pyoxigraph.parse(text[: text.find("\n", 4096) + 1 or None], RdfFormat.N_QUADS))
            return RdfFormat.N_QUADS
    return RdfFormat.TRIG if "{" in text else RdfFormat.TURTLE


def _check_depth(path: Path, text: str, tokens: re.Pattern[str]) -> None:
    """Refuse deep nesting, on which Oxigraph would overflow its stack."""
    depth = 0
    for token in tokens.finditer(text):
        depth = max(0, depth + (token.lastgroup == "open") - (token.lastgroup == "close"))
        if depth > MAX_DEPTH:
            line = text.count("\n", 0, token.start()) + 1
            raise InputError(path, f"the data is nested more than {MAX_DEPTH} deep", line)


def _unmarked(quad: Quad) -> Quad:
    value = quad.object
    if isinstance(value, Literal) and value.language == NO_LANGUAGE:
        return Quad(quad.subject, quad.predicate, Literal(value.value))
    return quad


def _input_error(
    path: Path, syntax: RdfFormat, text: str, fault: SyntaxError, reached: int
) -> InputError:
    if "remote context" in fault.msg:
        context = _REMOTE_CONTEXT.search(text)
        name, line = (context[1], text.count("\n", 0, context.end()) + 1) if context else ("", None)
        cause = f"the context {name} is remote, and Classmark fetches none; paste it into the file"
        return InputError(path, " ".join(cause.split()), line)
    column = f" (column {fault.offset})" if fault.offset else ""
    said = " ".join(_PLACE.sub("", fault.msg)[:300].split())
    cause = f"this is not valid {syntax.name}: {said}{column}"
    return InputError(path, cause, fault.lineno or reached or None)
