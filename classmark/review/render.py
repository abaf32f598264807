"""A review as one HTML page that needs nothing else, and as tables for a spreadsheet."""

from collections import defaultdict
from collections.abc import Sequence

from jinja2 import Environment, PackageLoader, StrictUndefined

from classmark.conversion import LineRole
from classmark.review.findings import FileReview, ReviewItem, ReviewKind
from classmark.text.cells import inert
from classmark.text.tsv import format_table

FOLDER = "review"
PAGE = f"{FOLDER}/index.html"

_COLUMNS = {
    "findings": ("scheme", "file", *ReviewItem._fields, "source"),
    "counts": ("scheme", "file", "part", "classes", "lines", *LineRole),
    "lines": ("file", "line", "role", "part"),
}
_TEMPLATES = Environment(
    loader=PackageLoader(__package__, "."),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)


def review_files(reviews: Sequence[FileReview]) -> dict[str, bytes]:
    """Write the page and the findings, and two more tables if the lines of any text were read."""
    tables: dict[str, list[Sequence[object]]] = defaultdict(list, findings=[])
    for review in reviews:
        names = review.scheme, review.file
        for finding in review.findings:
            tables["findings"].append((*names, *finding, review.quote(finding.line).text))
        for part, classes, roles in review.counts:
            by_role = (roles[role] for role in LineRole)
            tables["counts"].append((*names, part, classes, roles.total(), *by_role))
        for account in review.accounts.values():
            tables["lines"].append((review.file, *account))
    files = {PAGE: _page(reviews)}
    for name, rows in tables.items():
        cells = ([_text(str(cell)) for cell in row] for row in rows)
        files[f"{FOLDER}/{name}.tsv"] = format_table(f"review-{name}", _COLUMNS[name], cells)
    return {name: text.encode() for name, text in files.items()}


def _page(reviews: Sequence[FileReview]) -> str:
    page = _TEMPLATES.get_template("page.html")
    return page.render(reviews=reviews, kinds=ReviewKind, roles=LineRole)


def _text(cell: str) -> str:
    """Keep a spreadsheet from reading a cell as a formula, or its opening `"` as a quote."""
    return f"'{cell}" if cell.startswith('"') else inert(cell)
