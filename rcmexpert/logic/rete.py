"""Compile rules into an experta (Rete) network. This is the only module that imports experta."""

import collections
import collections.abc
import logging
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from inspect import Parameter, Signature
from typing import Any

from rcmexpert.files.file_model import Value
from rcmexpert.logic.conditions import Alternative, Comparison, Condition, SimpleTest
from rcmexpert.logic.ruleset import Rule

Action = Callable[[Rule], Mapping[str, Value]]
"""Carries out a rule that has fired, and returns the new facts."""


@contextmanager
def _importing_experta() -> Iterator[None]:
    """Supply `collections.Mapping` for experta's frozendict, and undo experta's `logging.basicConfig`."""
    names, handlers = vars(collections), list(logging.root.handlers)
    was_missing = "Mapping" not in names
    names.setdefault("Mapping", collections.abc.Mapping)
    try:
        yield
    finally:
        if was_missing:
            del names["Mapping"]
        logging.root.handlers[:] = handlers


with _importing_experta():
    # Import from the submodules, because experta's __init__ would hide an ImportError.
    from experta.conditionalelement import NOT, TEST
    from experta.engine import KnowledgeEngine
    from experta.fact import Fact, InitialFact
    from experta.fieldconstraint import P, W
    from experta.rule import Rule as Production


class Network(KnowledgeEngine):  # type: ignore[misc]
    """Fires the first rule in the file whose conditions hold, again and again. No rule fires twice."""

    _act: Action

    def __init__(self, rules: Sequence[Rule]) -> None:
        # Equal saliences would fire in an order that changes with the hash seed.
        ways = [(rule, way) for rule in rules for way in rule.when.alternatives]
        self._productions = [self._compile(*each, salience=-index) for index, each in enumerate(ways)]
        self._tried: set[Rule] = set()
        super().__init__()

    def consult(self, known: Mapping[str, Value], act: Action) -> None:
        """Fire rules until no more can fire."""
        self._act = act
        self._tried.clear()
        self.reset()
        self._learn(known)
        self.run()

    def get_rules(self) -> list[Any]:
        return self._productions

    def get_deffacts(self) -> list[Callable[[], list[Any]]]:
        """Replace experta's version, which is slow: it searches every attribute at each reset."""
        return [lambda: [InitialFact()]]

    def _learn(self, known: Mapping[str, Value]) -> None:
        self.declare(*(Fact(name=name, value=value) for name, value in known.items()))

    def _compile(self, rule: Rule, way: Alternative, salience: int) -> Any:
        """Make a production for one way of meeting a rule. Only the first of them to be met acts."""
        patterns = [pattern for index, test in enumerate(way) for pattern in _patterns(test, f"test{index}")]

        def fire(network: Network, **_bound: Value) -> None:
            if rule not in network._tried:
                network._tried.add(rule)
                network._learn(network._act(rule))

        # experta needs a pattern that is present before any that is absent.
        start = [InitialFact()] if patterns and isinstance(patterns[0], NOT) else []
        return Production(*start, *patterns, salience=salience)(fire)


def _patterns(test: SimpleTest, variable: str) -> list[Any]:
    """Values are tested by predicates only, because experta's literals treat True as 1."""
    if isinstance(test, Condition):
        return [Fact(name=test.name, value=P(test.accepts))]
    if not isinstance(test, Comparison):
        return [Fact(name=test.name) if test.known else NOT(Fact(name=test.name))]
    if test.other is None:
        return [Fact(name=test.name, value=P(test.compare))]
    value, limit = f"{variable}_value", f"{variable}_limit"

    def compare(**bound: Value) -> bool:
        return test.compare(bound[value], bound[limit])

    # experta passes a test only the variables that its signature names.
    vars(compare)["__signature__"] = Signature(
        [Parameter(name, Parameter.KEYWORD_ONLY) for name in (value, limit)]
    )
    return [Fact(name=test.name, value=W(value)), Fact(name=test.other, value=W(limit)), TEST(compare)]
