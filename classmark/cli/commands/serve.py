import socket
from pathlib import Path

import click

from classmark.build.default import build_folder
from classmark.cli.options import data_option
from classmark.cli.output import progress
from classmark.errors import UsageError
from classmark.web.sparql import Limits

_POSITIVE = click.IntRange(1)


@click.command("serve", context_settings={"show_default": True})
@click.option("--host", default="127.0.0.1", help="The address to listen on.")
@click.option("--port", type=click.IntRange(0, 65535), default=8000, help="0 takes any free port.")
@click.option(
    "--prefix",
    metavar="PATH",
    help="The path under which a reverse proxy publishes it. [default: the base IRI's]",
)
@click.option("--query-seconds", type=_POSITIVE, default=Limits.seconds, help="A query's time.")
@click.option("--query-memory", type=_POSITIVE, default=Limits.memory_mb, help="Its memory, MB.")
@click.option("--query-result", type=_POSITIVE, default=Limits.result_mb, help="Its result, MB.")
@click.option("--query-workers", type=_POSITIVE, default=Limits.workers, help="Queries at once.")
@click.option("--access-log", is_flag=True, help="Print a line for each request.")
@data_option
def command(
    host: str, port: int, prefix: str | None, access_log: bool, data: Path | None, **query: int
) -> None:
    """Publish a build: pages, linked data, SPARQL and the APIs. A new build is picked up."""
    import uvicorn

    from classmark.web.app import create_app

    limits = Limits(
        *(query[f"query_{name}"] for name in ("seconds", "memory", "result", "workers"))
    )
    with _listen(host, port) as listener:
        app = create_app(build_folder(data, progress), limits, prefix)
        name = f"[{host}]" if ":" in host else host
        address = f"http://{name}:{listener.getsockname()[1]}{app.state.prefix}/"
        click.echo(f"Serving at {address} (Ctrl+C stops it)")
        level = "info" if access_log else "warning"
        config = uvicorn.Config(app, log_level=level, timeout_graceful_shutdown=5)
        try:
            uvicorn.Server(config).run([listener])
        except KeyboardInterrupt:
            click.echo("Stopped.")


def _listen(host: str, port: int) -> socket.socket:
    """Open the port before the build is read, so that one in use is a quick and clear error."""
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        listener = socket.create_server((host, port), family=family, backlog=2048)
    except (OSError, TypeError) as error:
        cause = str(getattr(error, "strerror", error)).split(" (while")[0]
        raise UsageError(f"cannot listen on {host}, port {port}: {cause}") from None
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, True)  # or each answer waits 40 ms
    return listener
