"""Notes say what was dropped, defaulted or guessed in reading a user's files."""

WARNING = "Warning: "  # starts a note on something that may well have changed the answer
