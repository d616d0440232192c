"""The `model.cfg` that the R package saves, in any version. Nothing in it is evaluated."""

from pathlib import Path

from fishkalman.errors import InputError, require
from fishkalman.io.sam_options import Entry, settings_of
from fishkalman.io.text import WINDOWS, read_text
from fishkalman.models.sam.settings import Settings

MOST_BYTES = 10**6


def read_settings(path: str | Path) -> Settings:
    """An option that the file leaves out keeps its default."""
    return settings_of(read_options(path), str(path))


def read_options(path: str | Path) -> dict[str, Entry]:
    """By the R package's name."""
    entries, current = dict[str, Entry](), None
    for number, line in enumerate(read_text(path, WINDOWS, MOST_BYTES).split("\n"), start=1):
        place, fields = f"line {number}", line.partition("#")[0].replace('"', " ").split()
        if fields and fields[0].startswith("$"):
            name = fields.pop(0)[1:]
            require(name not in entries, f"{path}, {place}: {name} is given twice")
            current = entries[name] = Entry(f"{place}: {name}", [])
            # The package ignores the rest of this line, where some versions put a remark.
            fields = fields if all(map(Entry.is_value, fields)) else []
        if fields and current is None:
            raise InputError(f"{path}, {place}: expected an option's name, such as $minAge")
        if fields and current:
            current.rows.append(fields)
    require(entries, f"{path} has no options; it should be a model.cfg saved by SAM")
    return entries
