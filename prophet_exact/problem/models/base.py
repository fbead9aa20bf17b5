"""The class that every choice model extends."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import ClassVar

from prophet_exact.problem.errors import InputError, located
from prophet_exact.problem.numbers import Number, NumberLike
from prophet_exact.problem.parameters import Parameter, read_parameters
from prophet_exact.problem.product import RESERVED_NAMES, Product


class ChoiceModel(ABC):
    """How a customer chooses from the offered set. Extend it for a model of your own.

    Declare the parameters in `model_parameters`, `item_parameters` and `outcome_parameters`, and
    write `purchase_probability` with arithmetic and comparisons alone. The engines then run it on
    fractions, and the proofs on symbols.

    Parameters
    ----------
    *values, **named : number
        The values of `model_parameters`, by position or by name.

    Examples
    --------
    >>> import prophet_exact as px
    >>> class EvenSplit(px.ChoiceModel):
    ...     model_parameters = (px.Parameter("buys", high=1),)
    ...
    ...     def purchase_probability(self, product, offered, unoffered):
    ...         return self.buys / len(offered)
    >>> mug = px.Item("mug", [px.Outcome(1, 6)])
    >>> px.prophet(px.Instance(EvenSplit(buys="1/2"), [mug])).value
    Fraction(3, 1)
    """

    #: One value for the whole instance, passed to the constructor and read as `self.name`.
    model_parameters: ClassVar[Sequence[Parameter]] = ()
    #: One fixed value for each item, known whether or not the item is offered.
    item_parameters: ClassVar[Sequence[Parameter]] = ()
    #: One value for each outcome.
    outcome_parameters: ClassVar[Sequence[Parameter]] = ()
    #: Whether the choice depends on the outcomes of items that are not offered.
    reads_unoffered: ClassVar[bool] = False

    def __init_subclass__(cls) -> None:
        super().__init_subclass__()
        for attribute in ("model_parameters", "item_parameters", "outcome_parameters"):
            declared = getattr(cls, attribute)
            if not isinstance(declared, Sequence) or not all(
                isinstance(parameter, Parameter) for parameter in declared
            ):
                raise InputError(f"{cls.__name__}.{attribute} must be a list of Parameter objects")
        names = [parameter.name for parameter in (*cls.item_parameters, *cls.outcome_parameters)]
        for name in names:
            if name in RESERVED_NAMES or names.count(name) > 1:
                raise InputError(f"{cls.__name__}: the parameter name {name!r} is already taken")

    def __init__(self, *values: NumberLike, **named: NumberLike) -> None:
        names = [parameter.name for parameter in self.model_parameters]
        positional = dict(zip(names, values, strict=False))
        if len(values) > len(names) or positional.keys() & named.keys():
            raise InputError(f"{type(self).__name__} takes: {', '.join(names) or 'no parameters'}")
        with located("model"):
            self.__dict__.update(read_parameters(self.model_parameters, positional | named))

    @abstractmethod
    def purchase_probability(
        self, product: Product, offered: Sequence[Product], unoffered: Sequence[Product]
    ) -> Number | int:
        """φ(product, offered): the chance that the customer buys this product.

        Parameters
        ----------
        product : Product
            One of `offered`.
        offered : sequence of Product
            The assortment, in the order of the instance.
        unoffered : sequence of Product
            The other items, in that order. Unless `reads_unoffered` is set, they show only their
            name, their position and the parameters that are fixed for the item.

        Returns
        -------
        Fraction or int
            An exact probability, never a float. In a proof it is a symbol, as the parameters are.
        """

    def violation(self, product: Product) -> str | None:
        """Why this combination of parameters is not allowed, or None if it is."""
        return None

    def __eq__(self, other: object) -> bool:
        return type(self) is type(other) and vars(self) == vars(other)

    def __hash__(self) -> int:
        return hash(type(self))

    def __repr__(self) -> str:
        settings = ", ".join(
            f"{parameter.name}={parameter.write(getattr(self, parameter.name))!r}"
            for parameter in self.model_parameters
        )
        return f"{type(self).__name__}({settings})"
