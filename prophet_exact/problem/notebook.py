"""How Jupyter is shown a result.

Results lie below the reports and do not import them, so the package's `__init__` joins the two.
"""

from collections.abc import Callable

render_html: Callable[[object], str]
