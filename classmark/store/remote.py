"""Running a query on someone's SPARQL endpoint."""

import os
import re
from http.client import HTTPException
from urllib.error import HTTPError, URLError
from urllib.parse import urlsplit

import pyoxigraph
from SPARQLWrapper import JSON, POST, TURTLE, SPARQLWrapper
from SPARQLWrapper.SPARQLExceptions import SPARQLWrapperException

from classmark.errors import InputError, UsageError
from classmark.store.results import Result, tabulate
from classmark.store.sparql import syntax_of

TIMEOUT_SECONDS = 60

_FORM = re.compile(r"(?<![\w:?$-])(SELECT|ASK|CONSTRUCT|DESCRIBE|INSERT|DELETE)(?![\w:-])", re.I)
#: Virtuoso answers 200 with part of the result, and says so only in these headers.
_CUT_SHORT = ("x-sparql-maxrows", "x-sql-state")


def run_remotely(endpoint: str, query: str, timeout: int = TIMEOUT_SECONDS) -> Result:
    """The endpoint's whole answer. One that is late, broken or cut short is an error.

    Basic authentication is taken from CLASSMARK_STORE_USER and CLASSMARK_STORE_PASSWORD.
    """
    check_url(endpoint)
    form = _FORM.search(syntax_of(query))
    if not form or form[1].upper() in ("INSERT", "DELETE"):
        raise UsageError("only a SELECT, ASK, CONSTRUCT or DESCRIBE query can be sent")
    is_graph = form[1].upper() in ("CONSTRUCT", "DESCRIBE")
    body = _fetch(endpoint, query, TURTLE if is_graph else JSON, timeout)
    try:
        if is_graph:
            quads = pyoxigraph.parse(body, pyoxigraph.RdfFormat.TURTLE)
            return Result(["subject", "predicate", "object"], [tuple(q.triple) for q in quads])
        return tabulate(pyoxigraph.parse_query_results(body, pyoxigraph.QueryResultsFormat.JSON))
    except SyntaxError as error:
        cause = f"the answer is cut short or is not a SPARQL result: {error.msg}"
        raise InputError(endpoint, cause) from None


def check_url(url: str) -> None:
    try:
        parts = urlsplit(url)
        usable = parts.scheme in ("http", "https") and parts.hostname and parts.port != 0
    except ValueError:
        usable = False
    if not usable:
        raise UsageError(f"{url!r} is not an http or https address")
    if "@" in parts.netloc:
        raise UsageError("put the credentials in CLASSMARK_STORE_USER and CLASSMARK_STORE_PASSWORD")


def _fetch(endpoint: str, query: str, syntax: str, timeout: int) -> bytes:
    client = SPARQLWrapper(endpoint, returnFormat=syntax, agent="classmark")
    client.setQuery(query)
    client.setMethod(POST)
    client.setOnlyConneg(True)
    client.setTimeout(timeout)
    if user := os.environ.get("CLASSMARK_STORE_USER"):
        client.setCredentials(user, os.environ.get("CLASSMARK_STORE_PASSWORD", ""))
    try:
        with client.query().response as response:
            if any(header in response.headers for header in _CUT_SHORT):
                cause = "the store cut its results short at its own limit on rows or time"
                raise InputError(endpoint, cause)
            return response.read()
    except (SPARQLWrapperException, HTTPError) as error:
        cause = f"the store refused the query: {' '.join(str(error).split())[:400]}"
    except HTTPException:
        cause = "the store's answer was cut short"
    except (OSError, ValueError) as error:
        reason = error.reason if isinstance(error, URLError) else error
        late = isinstance(reason, TimeoutError)
        cause = (
            f"no answer within {timeout} s" if late else f"the store cannot be reached: {reason}"
        )
    raise InputError(endpoint, cause)
