"""The application: a whole publication of one build."""

from pathlib import Path
from urllib.parse import unquote, urlsplit

from fastapi import FastAPI
from fastapi.middleware.gzip import GZipMiddleware

from classmark import __version__
from classmark.web import api, resources, shelf_lists, sparql, tools
from classmark.web.failures import answer_errors
from classmark.web.middleware import CommonHeaders, Mounted
from classmark.web.pages.concepts import prepare
from classmark.web.publication import Publisher

#: In the order in which they are tried. The last answers any other address.
ROUTERS = (tools.router, shelf_lists.router, sparql.router, api.router, resources.router)


def create_app(
    folder: Path, limits: sparql.Limits | None = None, prefix: str | None = None
) -> FastAPI:
    """Make an ASGI application that serves the build in `folder`, and each that replaces it.

    `prefix` is the path under which a proxy publishes it, by default that of the base IRI.
    """
    app = FastAPI(
        title="Classmark",
        version=__version__,
        docs_url=None,
        redoc_url=None,
        redirect_slashes=False,
    )
    app.state.publisher = publisher = Publisher(folder, prepare)
    app.state.limits = limits or sparql.Limits()
    answer_errors(app)
    for router in ROUTERS:
        app.include_router(router)
    if prefix is None:
        prefix = urlsplit(publisher.current().build.base).path
    app.state.prefix = unquote(f"/{prefix.strip('/')}".rstrip("/"))
    app.add_middleware(CommonHeaders)
    app.add_middleware(GZipMiddleware, compresslevel=3)
    app.add_middleware(Mounted, prefix=app.state.prefix)
    return app
