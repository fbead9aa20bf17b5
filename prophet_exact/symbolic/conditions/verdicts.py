"""From markets of one item, then two, and so on, to a verdict on each condition."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field

from prophet_exact.problem.conditions import CONDITIONS, INDEPENDENT_EVALUATION
from prophet_exact.problem.errors import InputError
from prophet_exact.symbolic.algebra.refusals import OPTIONAL_KEY, Refusal
from prophet_exact.symbolic.conditions.bounded import SymbolicMarket
from prophet_exact.symbolic.conditions.evaluation import NotFollowed
from prophet_exact.symbolic.conditions.layout import ModelOrClass
from prophet_exact.symbolic.conditions.model_state import PHI
from prophet_exact.symbolic.conditions.on_instances import seeded_violations
from prophet_exact.symbolic.conditions.probes import probe
from prophet_exact.symbolic.conditions.results import PROBABILITIES, ConditionResult, Counterexample
from prophet_exact.symbolic.solvers.gate import Gate, Undecided
from prophet_exact.symbolic.solvers.obligations import PROVED, REFUTED, UNKNOWN

DEFAULT_ITEMS = 3


@dataclass
class Verdicts:
    """What is known so far. A condition is proved once it holds on every size up to `most`."""

    most: int
    wanted: Collection[str] = CONDITIONS
    #: Every open condition is proved for markets of up to this many items.
    proved_size: int = 0
    counterexamples: dict[str, Counterexample] = field(default_factory=dict)
    #: Why a condition will not be proved. It may still be refuted.
    reasons: dict[str, str] = field(default_factory=dict)

    def unrefuted(self) -> list[str]:
        return [condition for condition in self.wanted if condition not in self.counterexamples]

    def open(self) -> list[str]:
        """The conditions that may still be proved: neither refuted nor given up."""
        return [condition for condition in self.unrefuted() if condition not in self.reasons]

    def give_up(self, conditions: Collection[str], cause: object) -> None:
        """Record why these conditions will not be proved. The first reason for each one stays."""
        size = self.proved_size
        reason = f"proved for n <= {size}, but at n = {size + 1} {cause}" if size else str(cause)
        for condition in conditions:
            self.reasons.setdefault(condition, reason)

    def results(self) -> dict[str, ConditionResult]:
        return {condition: self._result(condition) for condition in self.wanted}

    def _result(self, condition: str) -> ConditionResult:
        scope = f"n <= {self.most}"
        if condition in self.counterexamples:
            return ConditionResult(REFUTED, scope, self.counterexamples[condition])
        if condition in self.reasons or self.proved_size < self.most:
            return ConditionResult(UNKNOWN, scope, reason=self.reasons.get(condition))
        return ConditionResult(PROVED, scope)


class Decider:
    """Decides the conditions on one size after another, and passes each advance to `save`."""

    def __init__(
        self,
        subject: ModelOrClass,
        verdicts: Verdicts,
        gate: Gate,
        save: Callable[[Verdicts], None] = lambda verdicts: None,
    ) -> None:
        self._subject, self._verdicts, self._gate, self._save = subject, verdicts, gate, save
        self._refusal: Refusal | None = None

    def run(self) -> Verdicts:
        verdicts = self._verdicts
        try:
            for size in range(1, verdicts.most + 1):
                if verdicts.unrefuted():
                    self._gate.report(f"the code on {size} items", size - 1, verdicts.most)
                    self._decide(SymbolicMarket(self._subject, size, self._gate))
                verdicts.proved_size = size
                self._save(verdicts)
        except Undecided as error:
            verdicts.give_up(verdicts.open(), error)
        return verdicts

    def _decide(self, symbolic_market: SymbolicMarket) -> None:
        """One size: explore the paths, try seeded points, ask the solver, then check instances."""
        verdicts = self._verdicts
        if verdicts.open():
            self._follow(symbolic_market)
        if symbolic_market.layout.is_users_code:
            symbolic_market.evaluator.refusal = self._refusal
            self._note(
                symbolic_market, probe(symbolic_market, [PROBABILITIES, *verdicts.unrefuted()])
            )
        # If no path reads an unoffered outcome, Condition 1 holds and needs no solver.
        settled = [] if symbolic_market.reads_unoffered else [INDEPENDENT_EVALUATION]
        self._solve(
            symbolic_market,
            [condition for condition in verdicts.open() if condition not in settled],
        )
        # No symbol stands for a category, so only instances can refute a model that reads one.
        if symbolic_market.layout.is_users_code and (
            verdicts.open() or self._refusal == OPTIONAL_KEY
        ):
            self._confirm(symbolic_market)

    def _follow(self, symbolic_market: SymbolicMarket) -> None:
        """Explore every path of φ. If that fails, give up on proofs, but go on to refute."""
        try:
            if self._gate.solve(symbolic_market.hypotheses()) is None:
                raise Undecided("`violation` and the ranges of the parameters allow no product")
            symbolic_market.claims(PROBABILITIES)
        except Undecided as error:
            if isinstance(error, NotFollowed) and error.needs_real_products:
                raise
            self._refusal = symbolic_market.evaluator.refusal
            self._verdicts.give_up(self._verdicts.open(), error)
            self._save(self._verdicts)

    def _solve(self, symbolic_market: SymbolicMarket, conditions: Collection[str]) -> None:
        """Ask the solver whether φ is a probability, and then about each of the conditions."""
        verdicts, size = self._verdicts, symbolic_market.layout.size
        if not verdicts.open():
            return
        for condition in (PROBABILITIES, *conditions):
            self._gate.report(f"{condition} on {size} items", size - 1, verdicts.most)
            try:
                if (example := symbolic_market.refutation(condition)) is not None:
                    self._note(symbolic_market, {condition: example})
            except Undecided as error:
                if condition == PROBABILITIES:
                    verdicts.give_up(conditions, f"phi is not shown to be a probability: {error}")
                    return
                verdicts.give_up([condition], error)

    def _confirm(self, symbolic_market: SymbolicMarket) -> None:
        """Run the exact check on seeded instances, which must agree before anything is proved.

        If it refutes a condition that held on symbols, the symbols missed something, and no other
        condition is proved either.
        """
        verdicts = self._verdicts
        try:
            found = seeded_violations(symbolic_market)
            missed = [condition for condition in verdicts.open() if condition in found]
            self._note(symbolic_market, found)
            if symbolic_market.replays.doubt is not None:
                raise Undecided(symbolic_market.replays.doubt)
            if missed:
                raise Undecided(f"a seeded instance breaks {missed[0]}, which the symbols met")
        except Undecided as error:
            verdicts.give_up(verdicts.open(), error)

    def _note(self, symbolic_market: SymbolicMarket, found: Mapping[str, Counterexample]) -> None:
        """Keep the new counterexamples. One to φ being a probability is an error in the model."""
        if PROBABILITIES in found:
            place = symbolic_market.layout.qualified(PHI)
            raise InputError(f"{place} does not give probabilities: {found[PROBABILITIES]}")
        for condition in self._verdicts.unrefuted():
            if condition in found:
                self._verdicts.counterexamples[condition] = found[condition]
        self._save(self._verdicts)
