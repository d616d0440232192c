"""Fetch a file whose checksum is known."""

from hashlib import sha256
from http.client import HTTPException
from pathlib import Path
from urllib.request import urlopen

from fishkalman.errors import InputError, require
from fishkalman.io.atomic import replacing
from fishkalman.io.text import MOST_BYTES, read_bytes

TIMEOUT = 30  # seconds


def download(url: str, path: Path, checksum: str) -> bool:
    """False if the file was there already. Nothing is written unless it is whole and right."""
    if path.exists():
        require(
            sha256(read_bytes(path)).hexdigest() == checksum,
            f"{path} differs from the pinned file; move it away to get that one",
        )
        return False
    try:
        with urlopen(url, timeout=TIMEOUT) as response:
            content, missing = response.read(MOST_BYTES), response.length
    except (OSError, HTTPException) as error:
        raise InputError(f"could not download {url}: {error}; run again to go on") from None
    require(not missing, f"could not download {url}: the connection broke; run again to go on")
    found = sha256(content).hexdigest()
    require(found == checksum, f"{url} has the SHA-256 {found}, not {checksum}; it was not saved")
    with replacing(path) as scratch:
        scratch.write_bytes(content)
    return True
