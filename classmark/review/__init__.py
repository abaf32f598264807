"""The review of a build: what became of each source line, for checking against the books.

It quotes the source texts, so it is never served, pushed or committed.
"""

from collections.abc import Iterable

from classmark.conversion import Conversion, Job
from classmark.model import Scheme
from classmark.rdf.addition import BuildPart
from classmark.review.findings import FileReview, ReviewKind, review_conversion, review_tables
from classmark.review.render import review_files


def make_review(
    converted: Iterable[tuple[Job, Conversion]], schemes: Iterable[Scheme]
) -> BuildPart:
    """Review each converted file, and the repairs that `schemes` hold of texts not read."""
    read = [review_conversion(job, conversion) for job, conversion in converted]
    names = {review.file for review in read}
    held = [own for scheme in schemes for own in review_tables(scheme) if own.file not in names]
    remarks = [_remark(review) for review in read if review.findings]
    return BuildPart(files=review_files([*read, *held]), remarks=remarks)


def _remark(review: FileReview) -> str:
    counts = ", ".join(f"{kind.plural}: {len(review.of_kind(kind)):,}" for kind in ReviewKind)
    return f"{review.file}: {counts}"
