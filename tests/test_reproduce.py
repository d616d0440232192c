"""The set-up logic, with a stand-in for uv that installs nothing. CI does the real install."""

import os
import shutil
import subprocess
import sys

import pytest

from project import ROOT

pytestmark = pytest.mark.skipif(os.name == "nt", reason="the stand-in is a shell script")

FAKE_UV = r"""#!/bin/sh
echo "$1" >> calls
if [ "$1" = venv ]; then
    mkdir -p .venv/bin
    printf '#!/bin/sh\necho "ran $*"\nexit ${STATUS:-0}\n' > .venv/bin/python
    chmod +x .venv/bin/python
elif [ -n "$KILL" ]; then
    touch .venv/half-installed
    kill -9 $PPID
else
    exit ${INSTALL_STATUS:-0}
fi
"""


@pytest.fixture
def project(tmp_path):
    folder = tmp_path / "a project"
    folder.mkdir()
    for name in (
        "reproduce.py",
        "requirements.lock",
        "tests.lock",
        "extras.lock",
        "pyproject.toml",
    ):
        shutil.copy(ROOT / name, folder)
    (tmp_path / "uv").write_text(FAKE_UV)
    (tmp_path / "uv").chmod(0o755)
    return folder


def reproduce(project, *arguments, **variables):
    return subprocess.run(
        [sys.executable, project / "reproduce.py", *arguments],
        env={"PATH": f"{project.parent}:{os.defpath}", **variables},
        cwd=project.parent,
        capture_output=True,
        text=True,
    )


def installs(project):
    return (project / "calls").read_text().split().count("venv")


def test_it_installs_once_and_passes_on_arguments_and_status(project):
    assert reproduce(project, "-n", "kimura1996").stdout.endswith("-m snakemake -n kimura1996\n")
    second = reproduce(project, "test", "-k", "cod", STATUS="7")
    assert (second.stdout, second.returncode) == (
        "Installing the test tools\nran -m pytest -k cod\n",
        7,
    )
    assert installs(project) == 1


def test_a_killed_install_is_redone_from_nothing(project):
    assert reproduce(project, KILL="yes").returncode == -9
    assert (project / ".venv" / "half-installed").exists()
    assert reproduce(project).returncode == 0
    assert not (project / ".venv" / "half-installed").exists()


def test_a_failed_install_runs_nothing_and_is_redone(project):
    failed = reproduce(project, INSTALL_STATUS="1")
    assert "Could not install the dependencies" in failed.stderr
    assert (failed.returncode, "ran" in failed.stdout) == (1, False)
    reproduce(project)
    assert installs(project) == 2


@pytest.mark.parametrize(
    "change",
    [
        lambda folder: (folder / "requirements.lock").write_text("numpy==2.0.0") and folder,
        lambda folder: (folder / ".venv" / "bin" / "python").unlink() or folder,
        lambda folder: folder.rename(folder.with_name("moved")),
    ],
    ids=["new lock", "lost interpreter", "moved folder"],
)
def test_a_stale_environment_is_rebuilt(project, change):
    reproduce(project)
    project = change(project)
    assert reproduce(project).returncode == 0
    assert installs(project) == 2


def test_a_link_to_another_environment_is_left_alone(project, tmp_path):
    (tmp_path / "mine").mkdir()
    (tmp_path / "mine" / "package").touch()
    (project / ".venv").symlink_to(tmp_path / "mine")
    assert "move it away" in reproduce(project).stderr
    assert (project / ".venv" / "package").exists()


def test_the_extras_are_installed_once_and_only_when_needed(project):
    asked = [reproduce(project, *words) for words in ([], ["--profile", "profiles/slurm"], ["lab"])]
    assert ["JupyterLab" in each.stdout for each in asked] == [False, True, False]
    assert asked[2].stdout.endswith("course --out notebooks --lab\n")
