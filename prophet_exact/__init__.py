"""Exact prophet inequalities for sequential assortment selection.

The names in __init__.pyi are the public interface; every submodule is private. Each name loads
on first use, so that importing the package is quick.
"""

import lazy_loader

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
