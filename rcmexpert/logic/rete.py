"""Compile rules into an experta (Rete) network. This is the only module that imports experta."""

import collections
import collections.abc
import logging
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

from rcmexpert.files.file_model import Value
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
    from experta.engine import KnowledgeEngine
    from experta.fact import Fact, InitialFact
    from experta.fieldconstraint import P
    from experta.rule import Rule as Production


class Network(KnowledgeEngine):  # type: ignore[misc]
    """Fires the first rule in the file whose conditions hold, again and again. No rule fires twice."""

    _act: Action

    def __init__(self, rules: Sequence[Rule]) -> None:
        # Equal saliences would fire in an order that changes with the hash seed.
        self._productions = [self._compile(rule, salience=-index) for index, rule in enumerate(rules)]
        super().__init__()

    def consult(self, known: Mapping[str, Value], act: Action) -> None:
        """Fire rules until no more can fire."""
        self._act = act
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

    def _compile(self, rule: Rule, salience: int) -> Any:
        # Use predicates only: experta's literals treat True as 1, and its OR makes copies of the rule.
        patterns = [Fact(name=name, value=P(condition.holds)) for name, condition in rule.when.items()]

        def fire(network: Network) -> None:
            network._learn(network._act(rule))

        return Production(*patterns, salience=salience)(fire)
