"""Exact prophet inequalities for sequential assortment selection.

The names in __init__.pyi are the public interface; every submodule is private. Each name loads
on first use, so that importing the package is quick.
"""

import lazy_loader

from prophet_exact.problem import address_space as _address_space
from prophet_exact.problem import notebook as _notebook

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)


def _render_html(result: object) -> str:
    from prophet_exact.reports.export import to_html

    return to_html(result)


_notebook.render_html = _render_html
_address_space.guard_imports()
