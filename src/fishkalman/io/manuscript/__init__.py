"""Tables as a manuscript has them, with the digits that they print."""
