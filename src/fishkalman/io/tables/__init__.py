"""One reader for users' tables, however they were saved. `reader.read_table` is its door."""
