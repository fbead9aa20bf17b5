"""Matching an item's category to the name that the constraint has for it."""

import re
from collections import defaultdict

from prophet_exact.problem.constraints import Categories, Constraint
from prophet_exact.problem.errors import quoted
from prophet_exact.problem.parameters import as_it_looks
from prophet_exact.reading.wording import abridged


class CategoryNames:
    """Reads "Wine" as the limit's "wine", provided that no other limit is spelt that way."""

    def __init__(self, constraint: Constraint | None) -> None:
        self._limited = set(constraint.limits) if isinstance(constraint, Categories) else set()
        self._spellings: defaultdict[str, list[str]] = defaultdict(list)
        for name in self._limited:
            self._spellings[_key(name)].append(name)
        self._respelt: dict[str, str] = {}

    def matched(self, category: object) -> object:
        """The constraint's name for the category. Anything else stays, for Instance to judge."""
        if not isinstance(category, str) or as_it_looks(category) in self._limited:
            return category
        names = self._spellings.get(_key(category), [])
        return self._respelt.setdefault(category, names[0]) if len(names) == 1 else category

    def notices(self) -> list[str]:
        """One line that says which categories were respelt, if any was."""
        pairs = [f"{quoted(given)} as {quoted(name)}" for given, name in self._respelt.items()]
        return [f"read the category {abridged(pairs)}"] if pairs else []


def _key(name: str) -> str:
    """The name without its letter case, and without the ".0" that pandas writes after a code."""
    return re.sub(r"^([0-9]+)\.0$", r"\1", as_it_looks(name).casefold())
