import pytest

from sandbox import Sandbox


@pytest.fixture
def fresh(tmp_path):
    return Sandbox(tmp_path)


@pytest.fixture(scope="session")
def finished(tmp_path_factory):
    """After a bare `snakemake`. Tests must leave it as they found it."""
    sandbox = Sandbox(tmp_path_factory.mktemp("a finished run"))
    readme = sandbox.folder / "README.md"
    readme.write_text(readme.read_text("utf-8").replace("| all |", "| stale |"), "utf-8")
    sandbox.printed = sandbox.run()
    return sandbox
