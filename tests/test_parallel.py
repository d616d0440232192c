import os

import pytest

from fishkalman.parallel import beside, has_spare_core, spare_core


@pytest.fixture
def forking():
    with spare_core():
        if not has_spare_core():
            pytest.skip("needs Linux and two cores")
        yield


def test_a_callers_own_program_is_never_forked():
    assert beside(os.getpid)() == os.getpid()


def test_in_our_command_the_work_is_done_by_another_process(forking):
    assert beside(os.getppid)() == os.getpid()


def test_an_error_there_is_raised_here(forking):
    with pytest.raises(ZeroDivisionError):
        beside(lambda: 1 / 0)()


def test_work_is_done_here_if_the_other_process_dies(forking):
    here = os.getpid()
    assert beside(lambda: "done" if os.getpid() == here else os._exit(1))() == "done"
