import pytest


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Including Nice, Cannes and Antibes", ["Nice", "Cannes", "Antibes"]),
        ("Class here comprehensive works on the Riviera", ["the Riviera"]),
        ("Including history and criticism of art", ["history and criticism of art"]),
        ("Including Savoy [formerly -45]", ["Savoy"]),
        ("Nice, Cannes, Saint Tropez", ["Nice", "Cannes", "Saint Tropez"]),
        ("A region of France", []),
        ("Class Monaco in -45", []),
    ],
)
def test_listed_topics_become_terms(book, text, expected):
    assert book(f"T2--44\n  {text}").topics("T2--44") == expected


def test_an_attached_and_is_taken_off_only_a_word_known_without_it(book):
    read = book("T2--65\n  وتشمل عنابة، وهران، وتلمسان\nT2--66\n  صنف هنا تلمسان", "ar")
    assert read.topics("T2--65") == ["عنابة", "وهران", "تلمسان"]
