"""A task's interval as a formula. It is parsed and worked out here, and is never run as Python."""

import math
import operator
import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property

from rcmexpert.core import limits
from rcmexpert.core.errors import quote, suggest
from rcmexpert.core.wording import figure
from rcmexpert.files.durations import CALENDAR_HOURS, parse_duration

_OPERATORS: dict[str, Callable[..., float]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "**": math.pow,
    "negative": operator.neg,
}
_FUNCTIONS: dict[str, Callable[..., float]] = {
    "min": min,
    "max": max,
    "sqrt": math.sqrt,
    "ln": math.log,
    "exp": math.exp,
}
_TOKEN = re.compile(
    r"(?P<amount>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?(?:\s*[^\W\d_]+)?)"
    r"|(?P<name>[^\W\d]\w*)|(?P<sign>\*\*|[-+*/(),])|(?P<other>\S)"
)
_THOUSANDS = re.compile(r"(?<![\w.])[0-9]{1,3},[0-9]{3}(?![0-9])")
_MONEY = re.compile(r"(^|_)(cost|price|labour_rate)(_|$)")


@dataclass(frozen=True)
class Term:
    """An amount or a name as it is written, or else an operator or a function with its operands."""

    kind: str  # amount, name or operation
    text: str
    operands: tuple["Term", ...] = ()

    def leaves(self) -> Iterator["Term"]:
        if not self.operands:
            yield self
        for operand in self.operands:
            yield from operand.leaves()

    def value(self, facts: Mapping[str, float], hours_per_year: float) -> float:
        if not self.operands:
            return facts[self.text] if self.kind == "name" else parse_duration(self.text, hours_per_year)
        operation = _OPERATORS.get(self.text) or _FUNCTIONS[self.text]
        result = operation(*(operand.value(facts, hours_per_year) for operand in self.operands))
        if not math.isfinite(result):
            raise OverflowError
        return result

    @property
    def goes_by_cost(self) -> bool:
        """Whether costs can make the result as long as they like, because nothing else caps it."""
        by_cost = (operand.goes_by_cost for operand in self.operands)
        if self.operands:
            return all(by_cost) if self.text == "min" else any(by_cost)
        return self.kind == "name" and bool(_MONEY.search(self.text.casefold()))


@dataclass(frozen=True)
class Formula:
    """An expression that gives operating hours. A fixed interval is a formula of one duration."""

    text: str
    root: Term

    @classmethod
    def parse(cls, text: str) -> "Formula":
        """Raise ValueError, saying how to mend it, if the text is not a usable formula."""
        formula = cls(" ".join(text.split()), _Parser(text).parse())
        if not formula.names:
            formula.hours({}, CALENDAR_HOURS)
        return formula

    @cached_property
    def names(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(leaf.text for leaf in self.root.leaves() if leaf.kind == "name"))

    @property
    def is_fixed(self) -> bool:
        return self.root.kind == "amount"

    def hours(self, facts: Mapping[str, float], hours_per_year: float) -> float:
        """Work out the interval. Raise ValueError, with the reason, if it cannot be an interval."""
        try:
            result = self.root.value(facts, hours_per_year)
        except ZeroDivisionError:
            raise ValueError("it divides by zero") from None
        except OverflowError:
            raise ValueError("a number in it grows too large") from None
        except ValueError:
            raise ValueError("it takes a root, a power or a logarithm that does not exist") from None
        if not limits.SHORTEST_RULE_INTERVAL <= result <= limits.LONGEST_RULE_INTERVAL:
            raise ValueError(f"it gives {figure(result)} h, which is not between a minute and 1,000 years")
        return result

    def working(self, facts: Mapping[str, float], hours_per_year: float) -> tuple[str, tuple[float, ...]]:
        """Return the text with each fact and duration in braces, and their values in order of first use."""
        values: dict[str, float] = {}

        def in_braces(token: re.Match[str]) -> str:
            if token["name"] in self.names:
                values[token[0]] = facts[token[0]]
            elif token["amount"] and token[0][-1].isalpha():
                values[token[0]] = parse_duration(token[0], hours_per_year)
            return f"{{{token[0]}}}" if token[0] in values else token[0]

        return _TOKEN.sub(in_braces, self.text), tuple(values.values())


class _Parser:
    """Reads a formula by recursive descent. As in mathematics, -2 ** 2 is -4, and powers group rightwards."""

    def __init__(self, text: str) -> None:
        if len(text) > limits.FORMULA_LENGTH:
            raise ValueError(f"it is longer than {limits.FORMULA_LENGTH} characters; shorten it")
        if number := _THOUSANDS.search(text):
            message = "write a number with no thousands separator, and a space after a comma"
            raise ValueError(f"{quote(number[0])} could be one number or two; {message}")
        self._tokens = [(str(token.lastgroup), token[0]) for token in _TOKEN.finditer(text)][::-1]
        self._depth = 0

    def parse(self) -> Term:
        term = self._sum()
        if self._tokens:
            raise self._unexpected("one of + - * / **")
        return term

    def _sum(self) -> Term:
        term = self._product()
        while sign := self._take("+", "-"):
            term = Term("operation", sign, (term, self._product()))
        return term

    def _product(self) -> Term:
        term = self._power()
        while sign := self._take("*", "/"):
            term = Term("operation", sign, (term, self._power()))
        return term

    def _power(self) -> Term:
        self._depth += 1
        if self._depth > limits.FORMULA_DEPTH:
            raise ValueError(f"it is nested more than {limits.FORMULA_DEPTH} deep; simplify it")
        if self._take("-"):
            term = Term("operation", "negative", (self._power(),))
        else:
            term = self._operand()
            if self._take("**"):
                term = Term("operation", "**", (term, self._power()))
        self._depth -= 1
        return term

    def _operand(self) -> Term:
        if self._take("("):
            return self._close(self._sum())
        if not self._tokens or self._tokens[-1][0] not in ("amount", "name"):
            raise self._unexpected("a number, a duration or the name of a fact")
        kind, text = self._tokens.pop()
        if kind == "amount":
            parse_duration(text)
        elif self._take("("):
            return self._call(text)
        return Term(kind, text)

    def _call(self, name: str) -> Term:
        if name not in _FUNCTIONS:
            raise ValueError(f"there is no function {quote(name)}; {suggest(name, _FUNCTIONS)}")
        operands = [self._sum()]
        while self._take(","):
            operands.append(self._sum())
        if (len(operands) > 1) != (name in ("min", "max")):
            raise ValueError(f"{name} takes {'one value' if len(operands) > 1 else 'two or more values'}")
        return self._close(Term("operation", name, tuple(operands)))

    def _close(self, term: Term) -> Term:
        if not self._take(")"):
            raise self._unexpected("a closing bracket")
        return term

    def _take(self, *signs: str) -> str | None:
        return self._tokens.pop()[1] if self._tokens and self._tokens[-1][1] in signs else None

    def _unexpected(self, wanted: str) -> ValueError:
        found = f"but found {quote(self._tokens[-1][1])}" if self._tokens else "at the end"
        return ValueError(f"expected {wanted} {found}")
