"""Products that record which of their attributes a model reads."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, NoReturn

from prophet_exact.problem.product import Product
from prophet_exact.symbolic.algebra.refusals import OPTIONAL_KEY
from prophet_exact.symbolic.algebra.terms import refuse
from prophet_exact.symbolic.conditions.labels import AnyOptionalValue

_READS: ContextVar[set[tuple[int, str]]] = ContextVar("reads")


@contextmanager
def recording_reads(reads: set[tuple[int, str]]) -> Iterator[None]:
    """Add (position, attribute) to `reads` for each attribute that the code inside reads."""
    token = _READS.set(reads)
    try:
        yield
    finally:
        _READS.reset(token)


def _attributes(product: Product) -> dict[str, Any]:
    attributes: dict[str, Any] = object.__getattribute__(product, "__dict__")
    return attributes


class WatchedProduct(Product):
    """A product whose reads go to `recording_reads`."""

    def __init__(self, **attributes: Any) -> None:
        _attributes(self).update(attributes)

    def __getattribute__(self, name: str) -> Any:
        if name != "__class__":  # isinstance asks for it, and it says nothing of the outcome.
            _READS.get(set()).add((_attributes(self).get("position", -1), name))
        return object.__getattribute__(self, name)


class SymbolicProduct(WatchedProduct):
    """It stands for every product at its position, with or without keys such as `category`.

    Even `hasattr` has no one answer for such a key, so reading it in any way is refused. So is
    listing the attributes, which would show whether it is there.
    """

    def __getattribute__(self, name: str) -> Any:
        if name == "__dict__":
            return _AttributesByName(self)
        value = super().__getattribute__(name)
        if isinstance(value, AnyOptionalValue):
            refuse(OPTIONAL_KEY)
        return value

    def __dir__(self) -> NoReturn:
        refuse(OPTIONAL_KEY)


class _AttributesByName:
    """What `vars` gives for a symbolic product: look-ups by name, and no listing."""

    def __init__(self, product: SymbolicProduct) -> None:
        self._product = product

    def __getitem__(self, name: str) -> Any:
        if name not in _attributes(self._product):
            raise KeyError(name)
        return getattr(self._product, name)

    def get(self, name: str, default: object = None) -> Any:
        return getattr(self._product, name) if name in _attributes(self._product) else default

    def __contains__(self, name: str) -> bool:
        return self.get(name) is not None

    def _refuse(self, *operands: object) -> Any:
        refuse(OPTIONAL_KEY)

    __getattr__ = __iter__ = __reversed__ = __len__ = __repr__ = __eq__ = __ne__ = _refuse
    __or__ = __ror__ = _refuse
