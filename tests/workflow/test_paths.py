import sys
from pathlib import Path

import pytest

from sandbox import Sandbox

pytestmark = pytest.mark.workflow


def test_the_project_and_its_python_may_lie_in_a_folder_with_an_awkward_name(tmp_path):
    folder = tmp_path / "Guðrún's project (copy)"
    folder.mkdir()
    sandbox = Sandbox(folder)
    (folder / ".venv").symlink_to(sys.prefix, target_is_directory=True)
    sandbox.python = folder / ".venv" / Path(sys.executable).relative_to(sys.prefix)
    sandbox.run("kimura1996_fit")
    assert "D1" in (folder / "logs/kimura1996/fit.log").read_text()
