"""A fresh Jupyter kernel with a time limit. It is no sandbox."""

import os
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from queue import Empty
from subprocess import DEVNULL

from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import KernelManager

from fishkalman.errors import InputError
from fishkalman.installation import PACKAGE
from fishkalman.parallel import ONE_THREAD

START_SECONDS, GRACE_SECONDS, POLL_SECONDS = 120, 5, 0.2
CELL_SHARE = 1 / 3  # of the limit, so that one endless loop leaves time for the other exercises
TOO_SLOW = "It took too long, and was stopped."
LONGEST_MESSAGE = 300


class Kernel:
    def __init__(self, manager: KernelManager) -> None:
        self._manager, self._client = manager, manager.client()
        self._client.start_channels()
        self._client.wait_for_ready(START_SECONDS)
        self._client.iopub_channel.stop()  # so that endless printing fills no memory here
        self.ended = ""  # why it can run nothing more
        self.allow(START_SECONDS / CELL_SHARE)

    def allow(self, seconds: float) -> None:
        self._cell_seconds, self._deadline = seconds * CELL_SHARE, time.monotonic() + seconds

    def run(self, code: str) -> str:
        """What went wrong, if anything did."""
        if not self.ended and time.monotonic() > self._deadline:
            self.ended = "The notebook had used up its time."
        if self.ended:
            return self.ended
        sent = self._client.execute(code, allow_stdin=False, stop_on_error=False)
        reply = self._reply(sent, min(time.monotonic() + self._cell_seconds, self._deadline))
        if reply is None and not self.ended:
            self._manager.interrupt_kernel()
            if self._reply(sent, time.monotonic() + GRACE_SECONDS) is None:
                self.ended = "A cell could not be stopped, so nothing after it was run."
            return TOO_SLOW
        if reply is None or reply["status"] == "ok":
            return self.ended
        return f"{reply.get('ename')}: {reply.get('evalue')}"[:LONGEST_MESSAGE]

    def close(self) -> None:
        self._client.stop_channels()

    def _reply(self, sent: str, deadline: float) -> dict | None:
        while time.monotonic() < deadline:
            with suppress(Empty):
                message = self._client.get_shell_msg(timeout=POLL_SECONDS)
                if message["parent_header"].get("msg_id") == sent:
                    return message["content"]
            if not self._manager.is_alive():
                self.ended = "A cell ended Python, so nothing after it was run."
                break
        return None


@contextmanager
def fresh_kernel(folder: Path) -> Iterator[Kernel]:
    """In this Python, with this copy of fishkalman, and with its files in `folder`."""
    manager = KernelManager(
        kernel_spec_manager=KernelSpecManager(kernel_dirs=[]),
        connection_file=str(folder / "kernel.json"),
        **({} if sys.platform == "win32" else {"transport": "ipc", "ip": str(folder / "socket")}),
    )
    paths = filter(None, [str(PACKAGE.parent), os.getenv("PYTHONPATH")])
    own = {"MPLBACKEND": "agg", "IPYTHONDIR": str(folder), "PYTHONPATH": os.pathsep.join(paths)}
    (work := folder / "work").mkdir()
    environment = os.environ | ONE_THREAD | own
    manager.start_kernel(cwd=str(work), env=environment, stdout=DEVNULL, stderr=DEVNULL)
    try:
        try:
            kernel = Kernel(manager)
        except RuntimeError as error:
            raise InputError(f"a Jupyter kernel could not be started: {error}") from None
        yield kernel
        kernel.close()
    finally:
        manager.shutdown_kernel(now=True)
