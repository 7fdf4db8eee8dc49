"""A rule set's questions, asked one at a time until the rules decide."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from datetime import date
from typing import Any, NamedTuple

from rcmexpert.analysis.decide import Decision
from rcmexpert.files.file_model import Value
from rcmexpert.logic.conditions import spell
from rcmexpert.logic.ruleset import Criterion, Question, RuleSet
from rcmexpert.study.answers import Answer
from rcmexpert.ui.prompt.desk import Desk, Keys
from rcmexpert.ui.prompt.prompts import HELP_WORDS, WHY_WORDS, Back, Prompter, obey

COMMANDS = "? help   w why   u not sure   r reason   b back   s skip   q quit"
_WITH_REASON = re.compile(r"(.+?)(?:\s*[:;]\s+|,?\s+because\s+|(?<!\d),\s+)(.+)", re.IGNORECASE)
_UNSURE = "not sure"
_EARLIER = "For the earlier answer, "


class Reply(NamedTuple):
    value: Value
    unsure: bool = False


@dataclass(frozen=True)
class Subject:
    """A mode or a part, as the questions see it."""

    keys: Keys
    rules: RuleSet
    recorded: Callable[[], Mapping[str, Answer]]
    decide: Callable[[Mapping[str, Answer]], Decision]
    evidence: Callable[[Question], list[str]] = lambda question: []
    on_change: Callable[[], list[tuple[Keys, object]]] = list  # further edits, when an answer is replaced


@dataclass
class Walk:
    """One way down the rules. An answer that is `reopened` is kept, but must be confirmed to count."""

    desk: Desk
    prompter: Prompter
    subject: Subject
    quick: bool = False
    by: str | None = None
    reopened: set[str] = field(default_factory=set)
    _fresh: set[str] = field(default_factory=set)
    _has_reason: bool = False  # given at the question now being asked

    def run(self) -> Decision:
        while (decision := self.decision()).step.question:
            question = self.subject.rules.questions[decision.step.question]
            self._introduce(question, decision)
            try:
                self._settle(question)
            except Back:
                self.step_back()
        # A wrong turn that was taken back a moment ago is no record worth keeping.
        if wrong_turns := self._fresh.difference(decision.step.asked):
            self.desk.write(((*self.subject.keys, "answers", name), None) for name in wrong_turns)
            self._fresh -= wrong_turns
        return decision

    def decision(self) -> Decision:
        recorded = self.subject.recorded()
        return self.subject.decide({name: recorded[name] for name in recorded if name not in self.reopened})

    def step_back(self) -> None:
        if asked := self.decision().step.asked:
            self.reopened.add(asked[-1])
        else:
            self.prompter.say("This is the first question.", "yellow")

    def _introduce(self, question: Question, decision: Decision) -> None:
        say = self.prompter.say
        say()
        if path := [f"{name} {spell(decision.answers[name])}" for name in decision.step.asked]:
            label = decision.rules.consequence(decision.consequence).label if decision.consequence else ""
            say("So far: " + " > ".join(path) + (f"  ({label})" if label else ""), "dim")
        say(f"{question.id}  {question.ask}", "bold")
        for line in self.subject.evidence(question):
            say(line, "green", 2)

    def _settle(self, question: Question) -> None:
        now = self.subject.decide(self.subject.recorded()).answers.get(question.id)
        self._has_reason = False
        # An answer that stands is confirmed or changed whole, so that it is never left half replaced.
        if question.criteria and not self.quick and now is None:
            self._by_criteria(question)
        elif (reply := self._reply(question, None, now)) and reply != (now, self._is_unsure(question)):
            self._record(question, reply, {}, earlier=now)
        self.reopened.discard(question.id)

    def _by_criteria(self, question: Question) -> None:
        """All must hold for a yes, so the first that does not ends the question."""
        given = self._entry(question).criteria or {}
        held = next((at for at, each in enumerate(question.criteria) if given.get(each.id) != "yes"), 0)
        while True:
            criterion = question.criteria[held]
            self.prompter.say(f"({held + 1} of {len(question.criteria)})  {criterion.ask}", "bold", 2)
            try:
                reply = self._reply(question, criterion, None)
            except Back:
                if not held:
                    raise
                held -= 1
                continue
            assert reply is not None  # With no answer to keep, an empty line is not taken.
            said = dict.fromkeys((each.id for each in question.criteria[:held]), "yes")
            said[criterion.id] = _UNSURE if reply.unsure else spell(reply.value)
            held += 1
            if reply.unsure or not reply.value:
                return self._record(question, reply, said)
            if held == len(question.criteria):
                return self._record(question, reply, {})
            self._update(question, {"criteria": said})

    def _reply(self, question: Question, criterion: Criterion | None, now: Value | None) -> Reply | None:
        """None keeps the answer that stands."""
        choices = {"yes_no": "y/n", "number": "a number", "choice": "/".join(question.choices)}[question.kind]
        hint = f"[{choices}, ? for help]" if now is None else f"[{choices}; Enter keeps {spell(now)}]"
        while True:
            line = self.prompter.read(hint)
            if not line and now is not None:
                return None
            try:
                return self._understood(question, line)
            except ValueError as error:
                if not self._command(question, criterion, line):
                    self.prompter.say(
                        str(error) if line else f"Answer {choices}, or: {COMMANDS}", "yellow", 2
                    )

    def _understood(self, question: Question, line: str) -> Reply:
        """An answer, perhaps with its reason: 'no, because there is a standby'."""
        rules = self.subject.rules
        try:
            return Reply(rules.parse_answer(question.id, line))
        except ValueError:
            if rules.means_unsure(line) or line.casefold() in ("u", "/u"):
                if question.unsure is None:
                    raise ValueError(
                        "This question has no cautious answer; find out, or skip for now."
                    ) from None
                self.prompter.say(f"Taking the cautious answer, {spell(question.unsure)}.", "dim", 2)
                return Reply(question.unsure, unsure=True)
            if line.endswith((".", "!")) and " " not in line:
                return self._understood(question, line.rstrip(".!"))
            if not (match := _WITH_REASON.fullmatch(line)):
                raise
        reply = self._understood(question, match[1])
        self._note_reason(question, match[2])
        return reply

    def _command(self, question: Question, criterion: Criterion | None, line: str) -> bool:
        obey(line)
        word, _, rest = line.partition(" ")
        word, say = word.casefold().removeprefix("/").rstrip(":"), self.prompter.say
        if word in HELP_WORDS:
            say(
                (criterion and criterion.help) or question.help or "The rule set gives no help here.",
                "cyan",
                2,
            )
            for each in () if criterion else question.criteria:
                say(f"- {each.ask}", "cyan", 4)
            say(COMMANDS, "dim", 2)
        elif word in WHY_WORDS:
            rule = [rule for rule in self.decision().step.fired if rule.ask == question.id][-1]
            say(
                " ".join(filter(None, [question.why, rule.because])) or "The decision depends on it.",
                "cyan",
                2,
            )
            say(f"Rule '{rule.id}' asks it" + (f" when {rule.describe()}." if rule.when else "."), "dim", 2)
        elif word in ("r", "reason"):
            if reason := rest.strip() or self.prompter.read("Your reason"):
                self._note_reason(question, reason)
                say("Noted. Now answer the question.", "dim", 2)
        else:
            return False
        return True

    def _note_reason(self, question: Question, reason: str) -> None:
        self._update(question, {"why": reason})
        self._has_reason = True

    def _is_unsure(self, question: Question) -> bool:
        entry = self._entry(question)
        return entry.unsure or self.subject.rules.means_unsure(entry.answer or "")

    def _entry(self, question: Question) -> Answer:
        return self.subject.recorded().get(question.id) or Answer()

    def _record(
        self, question: Question, reply: Reply, criteria: dict[str, str], earlier: Value | None = None
    ) -> None:
        replacing = earlier is not None
        changes: dict[str, Any] = {"answer": spell(reply.value), "unsure": reply.unsure, "criteria": criteria}
        if self.by or replacing:
            changes |= {"by": self.by, "date": self.by and date.today().isoformat()}
        why = None if self._has_reason else self._entry(question).why
        if why and earlier not in (None, reply.value) and not why.startswith(_EARLIER):
            # It is kept, but must not pass for the reason behind the new answer.
            changes["why"] = f"{_EARLIER}{spell(earlier)}: {why}"
            self.prompter.say(
                "The old reason is kept, marked as such. Go back and type r for a new one.", "dim", 2
            )
        if not replacing:
            self._fresh.add(question.id)
        self._update(question, changes, self.subject.on_change() if replacing else [])

    def _update(
        self, question: Question, changes: dict[str, Any], also: list[tuple[Keys, object]] | None = None
    ) -> None:
        keys = (*self.subject.keys, "answers", question.id)
        entry = {
            name: value for name, value in (self._entry(question).model_dump() | changes).items() if value
        }
        self.desk.write([(keys, entry["answer"] if entry.keys() == {"answer"} else entry), *(also or [])])
