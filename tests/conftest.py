import gc

import pytest
from click.testing import CliRunner
from hypothesis import HealthCheck, settings

pytest_plugins = ["application", "bundled_build", "needs", "running_order"]

# A property is tried on the same examples in every run, however busy the machine is.
settings.register_profile(
    "steady",
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("steady")


@pytest.fixture(scope="module", autouse=True)
def _spare_the_collector():
    """What outlives a module, such as the loaded schemes, is not searched for cycles again."""
    gc.set_threshold(20_000, 20, 20)
    gc.collect()
    gc.freeze()


@pytest.fixture(scope="session")
def run():
    """Runs the command line in this process: `run("show", "gac", "a-iq", stdin="")`."""
    from classmark.cli.main import cli

    def invoke(*args, stdin=None):
        return CliRunner().invoke(cli, list(map(str, args)), input=stdin, catch_exceptions=False)

    return invoke
