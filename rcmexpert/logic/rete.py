"""Rules as an experta network. This is the only module that imports experta."""

import collections
import collections.abc
import logging
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

from rcmexpert.files.file_model import Value
from rcmexpert.logic.ruleset import Rule

Action = Callable[[Rule], Mapping[str, Value]]
"""Carries out a rule that has fired, and gives the facts that became known by it."""


@contextmanager
def _importing_experta() -> Iterator[None]:
    """Its frozendict 1.2 needs `collections.Mapping`, and it calls `logging.basicConfig`. Undo both."""
    names, handlers = vars(collections), list(logging.root.handlers)
    lent = "Mapping" not in names
    names.setdefault("Mapping", collections.abc.Mapping)
    try:
        yield
    finally:
        if lent:
            del names["Mapping"]
        logging.root.handlers[:] = handlers


with _importing_experta():
    # From the modules themselves, since the package's __init__ would swallow an ImportError.
    from experta.engine import KnowledgeEngine
    from experta.fact import Fact, InitialFact
    from experta.fieldconstraint import P
    from experta.rule import Rule as Production


class Network(KnowledgeEngine):  # type: ignore[misc]
    """Of the rules that hold, the first fires, each at most once."""

    _act: Action

    def __init__(self, rules: Sequence[Rule]) -> None:
        # Equal saliences would fire in an order that changes with the hash seed.
        self._productions = [self._compile(rule, salience=-index) for index, rule in enumerate(rules)]
        super().__init__()

    def consult(self, known: Mapping[str, Value], act: Action) -> None:
        """Run until no rule is left that holds."""
        self._act = act
        self.reset()
        self._learn(known)
        self.run()

    def get_rules(self) -> list[Any]:
        return self._productions

    def get_deffacts(self) -> list[Callable[[], list[Any]]]:
        """experta's own searches every attribute of the engine, at each reset."""
        return [lambda: [InitialFact()]]

    def _learn(self, known: Mapping[str, Value]) -> None:
        self.declare(*(Fact(name=name, value=value) for name, value in known.items()))

    def _compile(self, rule: Rule, salience: int) -> Any:
        # Predicates throughout: experta's literals match True with 1, and its OR multiplies rules.
        patterns = [Fact(name=name, value=P(condition.holds)) for name, condition in rule.when.items()]

        def fire(network: Network) -> None:
            network._learn(network._act(rule))

        return Production(*patterns, salience=salience)(fire)
