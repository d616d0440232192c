"""State-space models of fisheries, proven against the papers that introduced them."""

import lazy_loader

# The names are in __init__.pyi. They load on first use, so that the command starts at once.
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
