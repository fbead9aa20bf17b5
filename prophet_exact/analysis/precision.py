"""Which study answers a question: the exact one, or one for a tolerance or for samples."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from prophet_exact.analysis.sampler import Sampler, Solver
from prophet_exact.analysis.study import Study
from prophet_exact.problem.errors import InputError
from prophet_exact.problem.numbers import NumberLike
from prophet_exact.problem.option_names import option

if TYPE_CHECKING:
    from prophet_exact.analysis.enclosed_study import EnclosedStudy
    from prophet_exact.analysis.sampled_study import SampledStudy

USUAL_SEED, USUAL_CONFIDENCE = 0, "95%"
#: The width to which a certification from samples encloses the online optimum.
USUAL_TOLERANCE = "1/100"


@dataclass(frozen=True)
class Precision:
    """The arguments that ask for less than an exact answer, as the user gave them."""

    tolerance: NumberLike | None = None
    samples: NumberLike | None = None
    seed: NumberLike | None = None
    confidence: NumberLike | None = None
    solver: Solver | None = None
    alpha: NumberLike | None = None

    def __post_init__(self) -> None:
        for name in ("seed", "confidence", "solver", "alpha"):
            if self.samples is None and getattr(self, name) is not None:
                raise InputError(f"{option(f'--{name}')} goes with {option('--samples')}")

    @property
    def is_exact(self) -> bool:
        return self.tolerance is None and self.samples is None

    def refuse_beside_samples(self, flag: str, is_given: bool, python: str | None = None) -> None:
        """Refuse an argument that an estimate would have to ignore."""
        if is_given and self.samples is not None:
            both = f"{option(flag, python)} and {option('--samples')}"
            raise InputError(f"{both} cannot be used together")

    def study(self, exact: Study) -> "Study | EnclosedStudy | SampledStudy":
        """The study that gives this precision."""
        # The other two load numpy and FLINT, and exact answers should not wait for those.
        if self.samples is not None:
            from prophet_exact.analysis.sampled_study import SampledStudy

            seed = USUAL_SEED if self.seed is None else self.seed
            confidence = USUAL_CONFIDENCE if self.confidence is None else self.confidence
            sampler = Sampler(self.samples, seed, confidence, self.solver, self.alpha)
            tolerance = USUAL_TOLERANCE if self.tolerance is None else self.tolerance
            return SampledStudy(exact, sampler, tolerance)
        if self.tolerance is not None:
            return enclosed_study(exact, self.tolerance)
        return exact


def enclosed_study(exact: Study, tolerance: NumberLike) -> "EnclosedStudy":
    """The study within this tolerance."""
    from prophet_exact.analysis.enclosed_study import EnclosedStudy

    return EnclosedStudy(exact, tolerance)
