"""The estimates by names of their own. Two of them also take an approximate offline solver."""

from prophet_exact.analysis.arguments import read_count
from prophet_exact.analysis.asking import ask_certification, ask_policy, ask_prophet
from prophet_exact.analysis.estimates import (
    EstimatedCertification,
    EstimatedPolicy,
    EstimatedProphet,
)
from prophet_exact.analysis.precision import (
    USUAL_CONFIDENCE,
    USUAL_SEED,
    USUAL_TOLERANCE,
    Precision,
)
from prophet_exact.analysis.sampler import Solver
from prophet_exact.problem.instance import Instance
from prophet_exact.problem.limits import Limits
from prophet_exact.problem.numbers import NumberLike
from prophet_exact.problem.orders import ALMIGHTY


def estimate_prophet(
    instance: Instance,
    *,
    samples: NumberLike,
    seed: NumberLike = USUAL_SEED,
    confidence: NumberLike = USUAL_CONFIDENCE,
    solver: Solver | None = None,
    alpha: NumberLike | None = None,
    limits: Limits | None = None,
) -> EstimatedProphet:
    """`prophet` with `samples`, where each realisation may be solved approximately.

    Parameters
    ----------
    instance, samples, seed, confidence, limits
        As in `prophet`.
    solver : callable, optional
        Takes the products of one realisation, and returns a feasible set of them.
    alpha : number, optional
        The solver's set earns at least the optimum over alpha. This is trusted, not checked.

    Returns
    -------
    EstimatedProphet

    Examples
    --------
    >>> import prophet_exact as px
    >>> wines = px.example("mnl")
    >>> px.estimate_prophet(wines, samples=100) == px.prophet(wines, samples=100)
    True
    """
    precision = Precision(None, read_count("samples", samples), seed, confidence, solver, alpha)
    result = ask_prophet(instance, precision, limits)
    assert isinstance(result, EstimatedProphet)
    return result


def estimate_policy(
    instance: Instance,
    name: str,
    *,
    samples: NumberLike,
    seed: NumberLike = USUAL_SEED,
    confidence: NumberLike = USUAL_CONFIDENCE,
    solver: Solver | None = None,
    alpha: NumberLike | None = None,
    order: str = ALMIGHTY.name,
    limits: Limits | None = None,
) -> EstimatedPolicy:
    """`policy` with `samples`, where each realisation may be solved approximately.

    The policy takes the lower confidence bound on OPT in place of OPT.

    Parameters
    ----------
    instance, name, samples, seed, confidence, order, limits
        As in `policy`.
    solver, alpha : optional
        As in `estimate_prophet`.

    Returns
    -------
    EstimatedPolicy

    Examples
    --------
    >>> import prophet_exact as px
    >>> px.estimate_policy(px.example("mnl"), "cardinality", samples=500).guarantee < 3
    True
    """
    precision = Precision(None, read_count("samples", samples), seed, confidence, solver, alpha)
    result = ask_policy(instance, name, precision, limits, order=order)
    assert isinstance(result, EstimatedPolicy)
    return result


def estimate_certification(
    instance: Instance,
    *,
    samples: NumberLike,
    seed: NumberLike = USUAL_SEED,
    confidence: NumberLike = USUAL_CONFIDENCE,
    tolerance: NumberLike = USUAL_TOLERANCE,
    limits: Limits | None = None,
) -> EstimatedCertification:
    """`certify` with `samples`.

    Parameters
    ----------
    instance, samples, seed, confidence, tolerance, limits
        As in `certify`.

    Returns
    -------
    EstimatedCertification

    Examples
    --------
    >>> import prophet_exact as px
    >>> len(px.estimate_certification(px.example("mnl"), samples=100).policies)
    3
    """
    precision = Precision(tolerance, read_count("samples", samples), seed, confidence)
    result = ask_certification(instance, precision, limits)
    assert isinstance(result, EstimatedCertification)
    return result
