"""What a bundled model may declare."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

from prophet_exact.problem.declarations import Declarations
from prophet_exact.problem.models.base import ChoiceModel
from prophet_exact.problem.models.structures import Structure
from prophet_exact.problem.numbers import Number
from prophet_exact.problem.product import Product


def _what_is_left(shares: Sequence[Number | int]) -> Number | int:
    return 1 - sum(shares)


@dataclass(frozen=True)
class ModelDeclaration:
    """The facts about a model on which the fast methods and the theorems may rely.

    Each default is safe for any model, and leads to the general method.
    """

    #: φ₀(S), from φ(i,S) for each i in S, over any number type.
    no_sale: Callable[[Sequence[Number | int]], Number | int] = _what_is_left
    #: The conditions that are proved for any number of items. With None, they are checked on
    #: each instance.
    proved_conditions: frozenset[str] | None = None
    #: With None, sets are evaluated by φ itself, and its values are checked.
    structure: Structure | None = None
    #: Whether φ never looks at its argument `unoffered`, so that it need not be listed.
    ignores_unoffered: bool = False
    #: The levels at which a product can tie with another, and position decides. φ must read no
    #: name, and positions only for that. With None, identical items are told apart.
    tie_levels: Callable[[Product], Iterable[Number]] | None = None
    #: The model in a few words, for a report.
    summary: str | None = None

    def inherited(self) -> "ModelDeclaration":
        """A subclass keeps the meaning of φ₀, and gets no theorem and no shortcut."""
        return ModelDeclaration(no_sale=self.no_sale)


def never_ties(product: Product) -> tuple[()]:
    """The `tie_levels` of a model that reads no position."""
    return ()


_DECLARATIONS = Declarations(ModelDeclaration())
declares = _DECLARATIONS.declares
declared_model = _DECLARATIONS.of


def model_summary(model: ChoiceModel) -> str:
    """The model in a few words."""
    return declared_model(model).summary or f"{type(model).__name__} choice"
