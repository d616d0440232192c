"""An R file's objects. Its content says what it is, as an `.RData` name may hide an `.rds`."""

import bz2
import lzma
import zlib
from collections.abc import Callable
from pathlib import Path
from typing import Any

from fishkalman.errors import InputError, require
from fishkalman.io.rdata.stream import DAMAGED, SMALLER, Stream
from fishkalman.io.rdata.values import Value, members
from fishkalman.io.text import read_bytes

MOST_BYTES = 100 * 10**6  # before and after decompression
MOST_PARTS = 200  # parallel compressors write a file in several
XZ_MEMORY = 2**27  # bytes; twice what R's strongest compression needs
DECOMPRESSORS: dict[bytes, Callable[[], Any]] = {
    b"\x1f\x8b": lambda: zlib.decompressobj(wbits=31),
    b"BZh": bz2.BZ2Decompressor,
    b"\xfd7zXZ\0": lambda: lzma.LZMADecompressor(memlimit=XZ_MEMORY),
}
ZSTANDARD = b"\x28\xb5\x2f\xfd"
WORKSPACES = b"RDX2\n", b"RDX3\n", b"RDB2\n", b"RDB3\n"
BYTE_ORDERS = {b"X\n": ">", b"B\n": "<"}
SAVE_AGAIN = 'save it again in R with saveRDS(fit, "fit.rds")'


def read_objects(path: str | Path) -> dict[str, Value]:
    """By name. The one object of an `.rds` has the name ""."""
    content = read_bytes(path, MOST_BYTES)
    try:
        return objects_in(content)
    except InputError as error:
        raise InputError(f"{path} {error}") from None


def objects_in(content: bytes) -> dict[str, Value]:
    require(content, "is empty")
    require(not content.startswith(ZSTANDARD), f"is compressed with zstd; {SAVE_AGAIN}")
    content = _decompressed(content)
    require(
        not content.startswith((b"RDA2", b"RDA3", b"A\n2\n", b"A\n3\n")),
        f"was saved with ascii = TRUE, which is not read; {SAVE_AGAIN}",
    )
    require(
        not content.startswith(b"version https://git-lfs"),
        "is only Git LFS's pointer to the file; fetch the file itself with git lfs pull",
    )
    start = len(WORKSPACES[0]) if content.startswith(WORKSPACES) else 0
    order = BYTE_ORDERS.get(content[start : start + 2])
    if order is None:
        raise InputError("is not a file that R saved (.RData or .rds)")
    value = Stream(content, start + 2, order).read()
    return members(value) if start else {"": value}


def _decompressed(content: bytes) -> bytes:
    magic = next((magic for magic in DECOMPRESSORS if content.startswith(magic)), None)
    if magic is None:
        return content
    parts, room = list[bytes](), MOST_BYTES
    while content.startswith(magic):
        require(len(parts) < MOST_PARTS, f"is compressed in too many parts; {SAVE_AGAIN}")
        decompressor = DECOMPRESSORS[magic]()
        try:
            parts.append(decompressor.decompress(content, room + 1))
        except (zlib.error, lzma.LZMAError, OSError):
            raise InputError(DAMAGED.format("it cannot be decompressed")) from None
        room -= len(parts[-1])
        require(room >= 0, f"unpacks to over the limit of {MOST_BYTES // 10**6} MB; {SMALLER}")
        require(decompressor.eof, DAMAGED.format("it is cut short"))
        content = decompressor.unused_data
    return b"".join(parts)
