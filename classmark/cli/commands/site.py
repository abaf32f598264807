from pathlib import Path

import click

from classmark.cli.options import PATH, data_option, open_data, schemes_option
from classmark.cli.output import progress
from classmark.rdf.iris import DEFAULT_BASE
from classmark.rdf.syntax import FORMATS
from classmark.web.pages.strings import LANGUAGES

#: The most that GitHub Pages publishes.
_GIGABYTE = 10**9


@click.command("site")
@click.argument("folder", metavar="DIR", type=PATH)
@click.option(
    "--lang",
    "languages",
    type=click.Choice(LANGUAGES),
    multiple=True,
    default=LANGUAGES[:1],
    show_default=True,
    help="The interface's language. Repeat it for more; the first is the main one.",
)
@schemes_option
@click.option(
    "--format",
    "formats",
    type=click.Choice([*(extension[1:] for extension in FORMATS), "none"]),
    multiple=True,
    help="The RDF beside each page; may be repeated. [default: ttl, and in a small site jsonld]",
)
@data_option
def command(
    folder: Path,
    languages: tuple[str, ...],
    schemes: tuple[str, ...],
    formats: tuple[str, ...],
    data: Path | None,
) -> None:
    """Write a static site for any web host: the pages, their RDF, and search."""
    from classmark.web.site import site_size, write_site

    if "none" in formats and len(set(formats)) > 1:
        raise click.UsageError("--format none cannot go with another format")
    wanted = [name for name in formats if name != "none"] if formats else None
    build = open_data(data)
    count = write_site(build, folder, languages, progress, schemes=schemes, formats=wanted)
    click.echo(f"Wrote {count:,} files to {folder}, to be published at {build.base}")
    size = site_size(folder)
    click.echo(f"They take {size / 10**6:,.1f} MB.")
    if size > _GIGABYTE:
        click.echo("GitHub Pages takes 1 GB at most: for it, choose fewer schemes or languages.")
    if build.base == DEFAULT_BASE:
        click.echo("For a public site, build with --base and its real address first.")
