"""Python imports this as it starts. In a job, it hands the script to the warm server and waits."""

import os
import sys

ADDRESS = os.getenv("FISHKALMAN_WARM_ADDRESS")


def hand_over(script: str) -> None:
    import marshal
    import socket

    server = socket.socket(socket.AF_UNIX, socket.SOCK_SEQPACKET)
    request = marshal.dumps([sys.prefix, script, os.getcwd(), dict(os.environ)])  # noqa: PTH109
    try:
        server.connect(f"\0{ADDRESS}")
        socket.send_fds(server, [request], [0, 1, 2])
        is_taken = server.recv(1)
    except OSError:
        return
    if is_taken:
        try:
            status = server.recv(1)  # nothing, if the job was killed
        except KeyboardInterrupt:
            status = b""
        os._exit(status[0] if status else 1)


if (
    ADDRESS
    and len(sys.orig_argv) == 2
    and os.environ["FISHKALMAN_WARM_SCRIPTS"] in sys.orig_argv[1]
):
    hand_over(sys.orig_argv[1])
