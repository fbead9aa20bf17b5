"""The operations that work on a fraction, and that symbolic execution refuses."""

from typing import NamedTuple


class Refusal(NamedTuple):
    """An operation with no symbolic form, and what the model's author can do instead."""

    operation: str
    advice: str = ""

    def __str__(self) -> str:
        return "; ".join(
            filter(None, [f"{self.operation} has no exact symbolic form", self.advice])
        )


class RefusedError(TypeError):
    """Code on symbols tried a refused operation."""

    def __init__(self, refusal: Refusal) -> None:
        super().__init__(str(refusal))
        self.refusal = refusal


USE_EXACT_FUNCTIONS = "for math.exp, math.sqrt and math.pow write px.exp, px.sqrt and px.power"
USE_AN_INSTANCE = "use --instance, or pass an Instance, to check the model on your own products"

TO_FLOAT = Refusal("turning a number into a float", USE_EXACT_FUNCTIONS)
POWER = Refusal("** with an exponent that is not a fixed whole number", "write px.power(x, y)")
ROUNDING = Refusal("rounding")
HASHING = Refusal("a number used as a key or in a set")
TEXT = Refusal("the text of a number")
NAME = Refusal("a choice that depends on a product's name", USE_AN_INSTANCE)
OUTCOME = Refusal("a choice that depends on a product's outcome index", USE_AN_INSTANCE)
OPTIONAL_KEY = Refusal(
    "a choice that depends on a key that an item may lack, such as its category,", USE_AN_INSTANCE
)
