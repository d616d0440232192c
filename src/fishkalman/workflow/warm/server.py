"""The process that jobs are forked from. It ends with the run that started it."""

import gc
import marshal
import os
import runpy
import select
import signal
import socket
import struct
import subprocess
import sys
import threading
import traceback
from contextlib import suppress
from importlib import import_module
from pathlib import Path
from secrets import token_hex

from fishkalman.parallel import ONE_THREAD

SLOW_IMPORTS = [
    *("pandas", "casadi", "scipy.linalg", "scipy.special", "scipy.optimize", "jinja2", "yaml"),
    *("jsonschema", "matplotlib.figure", "matplotlib.style", "snakemake.script"),
    *("matplotlib.backends.backend_agg", "matplotlib.backends.backend_pdf"),
    *("fontTools.subset", "markdown_it"),
    *("fishkalman.audit.auditor", "fishkalman.audit.render", "fishkalman.io.fits"),
    *("fishkalman.io.printed", "fishkalman.plots.series", "fishkalman.models.sam"),
]
# Or glibc hands back the memory of each large array, and has to ask for it again.
KEEP_MEMORY = dict.fromkeys(["MALLOC_MMAP_THRESHOLD_", "MALLOC_TRIM_THRESHOLD_"], str(2**25))
LONGEST_REQUEST = 2**20
_held: list[object] = []  # the server ends when its input is closed


def start(scripts: str) -> None:
    """For the jobs that this process starts, whose script has `scripts` in its path."""
    if sys.platform != "linux" or os.getenv("FISHKALMAN_COLD_JOBS") or _held:
        return
    address = f"fishkalman-{token_hex(16)}"
    with socket.socket(socket.AF_UNIX, socket.SOCK_SEQPACKET) as listener:
        listener.bind(f"\0{address}")  # a name without a file, so a killed run leaves none
        listener.listen(256)
        command = [sys.executable, "-P", "-m", __name__, str(listener.fileno())]
        options: dict = {"stdin": subprocess.PIPE, "env": os.environ | ONE_THREAD | KEEP_MEMORY}
        _held.append(subprocess.Popen(command, pass_fds=[listener.fileno()], **options))
    os.environ.update(FISHKALMAN_WARM_ADDRESS=address, FISHKALMAN_WARM_SCRIPTS=scripts)
    hook = Path(__file__).with_name("hook")
    os.environ["PYTHONPATH"] = os.pathsep.join([os.environ["PYTHONPATH"], str(hook)])


def serve(listener: socket.socket) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGCHLD, signal.SIG_IGN)  # so that ended jobs need no waiting for
    gc.disable()
    for name in SLOW_IMPORTS:
        with suppress(Exception):  # the job that needs it will then say what is wrong
            import_module(name)
    gc.freeze()
    gc.enable()
    while sys.stdin not in select.select([listener, sys.stdin], [], [])[0]:
        with listener.accept()[0] as client:
            _, user, _ = struct.unpack(
                "3i", client.getsockopt(socket.SOL_SOCKET, socket.SO_PEERCRED, 12)
            )
            if user == os.getuid() and not os.fork():
                listener.close()
                try:
                    _be_the_job(client)
                finally:
                    os._exit(0)


def _be_the_job(client: socket.socket) -> None:
    request, streams, *_ = socket.recv_fds(client, LONGEST_REQUEST, 3)
    prefix, script, folder, environment = marshal.loads(request)
    if prefix != sys.prefix:  # the job has an environment of its own
        return
    for number, stream in enumerate(streams):
        os.dup2(stream, number)
    os.chdir(folder)
    os.environ.clear()
    os.environ.update(environment)
    for name in (signal.SIGINT, signal.SIGCHLD):
        signal.signal(name, signal.SIG_DFL)
    client.send(b"1")
    threading.Thread(target=_end_with, args=[client], daemon=True).start()
    status = _status_of(script)
    sys.stdout.flush()
    sys.stderr.flush()
    client.send(bytes([status]))


def _end_with(client: socket.socket) -> None:
    """To stop a job, Snakemake kills the process that handed it over."""
    client.recv(1)
    os._exit(1)


def _status_of(script: str) -> int:
    try:
        runpy.run_path(script, run_name="__main__")
    except SystemExit as ending:
        return ending.code % 256 if isinstance(ending.code, int) else int(ending.code is not None)
    except BaseException:
        traceback.print_exc()
        return 1
    return 0


if __name__ == "__main__":
    serve(socket.socket(fileno=int(sys.argv[1])))
    os._exit(0)  # unloading the libraries would only keep the user waiting
