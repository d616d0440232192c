"""The reader of R's files, against those that R wrote with r_files/make.R."""

import bz2
import gzip
import lzma
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fishkalman.errors import InputError
from fishkalman.io.rdata import file, stream
from fishkalman.io.rdata.file import objects_in, read_objects
from fishkalman.io.rdata.values import members, numbers, texts
from r_writer import HEADER, NULL, item, pairs, text, words

FOLDER = Path(__file__).with_name("r_files")
PACKED = (FOLDER / "gzip.rds").read_bytes()
PLAIN = gzip.decompress(PACKED)


def sequence(*terms):
    about = words(2, 1) + text("compact_intseq") + NULL
    return HEADER + words(238) + about + item(list(terms)) + NULL


@pytest.mark.parametrize("name", ["gzip.rds", "version2.rds", "little_endian.rds", "xz.RData"])
def test_data_are_read_past_every_kind_of_code(name):
    *_, saved = read_objects(FOLDER / name).values()
    code, data = members(saved)["code"], members(members(saved)["data"])
    assert [i for i, each in enumerate(code.values) if each is not None] == [11]  # of NULLs
    np.testing.assert_array_equal(numbers(data["real"]), [1.5, np.nan, -np.inf])
    np.testing.assert_array_equal(numbers(data["whole"]), [3, np.nan])
    np.testing.assert_array_equal(numbers(data["logical"]), [1, np.nan, 0])
    assert data["real"].names == ["a", "b", "c"]
    assert texts(data["run"]) == ["1991", "1992", "1993", "1994"]
    assert texts(data["sorted"]) == ["1", "2", "3"]
    assert texts(data["deferred"]) == ["2001", "2002"]
    assert texts(data["texts"]) == ["Þorskur", "Þorskur", "NA"]
    assert texts(data["factor"]) == ["AR", "ID"]
    labels = data["matrix"].attributes["dimnames"].values
    assert [*map(texts, labels)] == [["2000", "2001"], ["x", "y", "z"]]
    assert data["nothing"] is None


def test_the_content_says_what_a_file_is(tmp_path):
    halves = gzip.compress(PLAIN[:500]) + gzip.compress(PLAIN[500:])
    for content in (PLAIN, PACKED, halves):
        (tmp_path / "fit.RData").write_bytes(content)
        assert list(members(read_objects(tmp_path / "fit.RData")[""])) == ["code", "data"]
    assert list(read_objects(FOLDER / "xz.RData")) == ["other", "object"]


def test_a_file_that_is_cut_anywhere_is_refused():
    for content in (PACKED, PLAIN):
        for end in [*range(7, len(content), 29), len(content) - 1]:
            with pytest.raises(InputError, match="cut short"):
                objects_in(content[:end])


REFUSED = {
    "is empty": b"",
    "not a file that R saved": b"year,catch\n",
    "ascii = TRUE": gzip.compress(b"RDA3\nA\n3\n"),
    "zstd": b"\x28\xb5\x2f\xfd....",
    "git lfs pull": b"version https://git-lfs.github.com/spec/v1\n",
    "version 9": b"X\n" + words(9, 0, 0),
    "cannot be decompressed": PACKED[:-8] + bytes(8),
    "too many parts": gzip.compress(b"") * 1000,
    "nested too deeply": HEADER + words(19, 1) * 100_000 + NULL,
    "nested too deeply, over": HEADER + words(21, 1) + (NULL + words(1, 21)) * 100_000,
    "a length in it is wrong": HEADER + words(14, 2**31 - 1),
    "or a length": HEADER + words(19, -5),
    "does not hold": HEADER + words(255 | 7 << 8),
    "unknown type 99": HEADER + words(99),
    "where a text should": HEADER + words(16, 1, 14, 0),
    "too long": sequence(1e15, 1, 1),
    "malformed": sequence(np.nan, 1, 1),
}


@pytest.mark.parametrize(("message", "content"), REFUSED.items(), ids=REFUSED)
def test_what_cannot_be_read_is_refused_by_its_cause(tmp_path, message, content):
    (tmp_path / "fit.rds").write_bytes(content)
    with pytest.raises(InputError, match=rf"fit\.rds .*{message}"):
        read_objects(tmp_path / "fit.rds")


@pytest.mark.parametrize("compress", [gzip.compress, bz2.compress, lzma.compress, bytes])
def test_the_limit_on_size_holds_after_decompression(tmp_path, monkeypatch, compress):
    monkeypatch.setattr(file, "MOST_BYTES", 10**6)
    (tmp_path / "fit.rds").write_bytes(compress(HEADER + item(np.zeros(130_000))))
    with pytest.raises(InputError, match="limit of 1 MB"):
        read_objects(tmp_path / "fit.rds")


def test_a_long_chain_is_not_deep_but_its_items_count(monkeypatch):
    content = b"RDX2\n" + HEADER + pairs({f"x{i}": None for i in range(2000)})
    assert len(objects_in(content)) == 2000
    monkeypatch.setattr(stream, "MOST_ITEMS", 2000)
    with pytest.raises(InputError, match="limit of 2,000 items"):
        objects_in(content)


@settings(max_examples=200)
@given(at=st.integers(0, len(PLAIN)), slip=st.binary(max_size=5), lost=st.integers(0, 5))
def test_a_slip_anywhere_is_read_or_refused_and_never_crashes(at, slip, lost):
    try:
        outcome = f"has {len(objects_in(PLAIN[:at] + slip + PLAIN[at + lost :]))} objects"
    except InputError as error:
        outcome = str(error)
    assert outcome.startswith(("is ", "has ", "holds ", "was "))
