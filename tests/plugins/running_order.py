"""The order in which modules are handed to the workers, so that none waits for a build."""

#: These take longest, and each begins with a whole build, so two workers start with one each.
FIRST = ["tests/build/test_texts.py", "tests/test_docs.py"]


def pytest_collection_modifyitems(config, items):
    """Put what needs no build next, for any further workers to run while the builds are made."""
    if not hasattr(config, "workerinput"):
        return
    waiting = {_module(item) for item in items if "build_dir" in item.fixturenames}

    def rank(item):
        module = _module(item)
        return FIRST.index(module) if module in FIRST else len(FIRST), module in waiting

    items.sort(key=rank)


def _module(item):
    return item.nodeid.partition("::")[0]
