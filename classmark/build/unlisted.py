"""The numbers that mappings name and no entry describes, each labelled from its parts."""

from collections.abc import Iterable, Iterator

from classmark.crosswalk.network import Network
from classmark.crosswalk.numbers import SchemeNumbers
from classmark.rdf.matches import describe_unlisted_number
from classmark.rdf.turtle import Description


def describe_unlisted(
    numbers: Iterable[tuple[str, str]], network: Network, base: str
) -> Iterator[Description]:
    """Describe the unlisted ones among these numbers, each given with its scheme."""
    for id, number in sorted(numbers):
        known = network.numbers(id)
        if number not in known.entries:
            yield describe_unlisted_number(known.scheme, number, _labels(known, number), base)


def _labels(numbers: SchemeNumbers, number: str) -> dict[str, str]:
    """Label a number in the scheme's language and in English, where its parts have headings so."""
    built = numbers.explain(number, numbers.scheme.info.lang)
    listed = [part.listed for part in built.components if part.listed] if built else []
    entries = [numbers.nearest(each) for each in listed or [number]]
    headings = [entry.headings for entry in entries if entry and entry.headings]
    shared = [
        lang for lang in (numbers.scheme.info.lang, "en") if all(lang in each for each in headings)
    ]
    labels = {lang: numbers.label(number, lang) for lang in dict.fromkeys(shared or [""])}
    return {lang: label for lang, label in labels.items() if label}
