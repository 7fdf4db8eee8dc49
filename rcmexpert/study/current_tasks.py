"""The preventive tasks that the plant does today, and the failure modes that each is meant to prevent."""

from typing import Annotated

from pydantic import BeforeValidator

from rcmexpert.files.file_model import FileModel
from rcmexpert.study import fields
from rcmexpert.study.labels import Refers, Unit, key

SERVICING = "servicing"
"""A kind that every rule set accepts: lubrication, cleaning and adjustment."""

ModeRefs = Annotated[tuple[str, ...], BeforeValidator(fields.as_list), Refers.MODE]


class Proposal(FileModel):
    """What an import has guessed from a task's item and wording. It counts for nothing until confirmed."""

    kind: str | None = key("the proposed kind of task", "discard")
    covers: ModeRefs = key("the failure modes that it is proposed to cover", "pump/1A1", default=())


class CurrentTask(FileModel):
    """`interval` stays text, because its hours depend on how much the item runs."""

    text: str | None = key("the wording of the task", "Replace the drive-end bearing")
    item: Annotated[str, Refers.ITEM] | None = key("the item that it is done on", "pump")
    kind: str | None = key(
        "the kind of task",
        "discard",
        help="A task of the decision rules, or 'servicing' for lubrication, cleaning and adjustment.",
    )
    interval: Annotated[str, Unit.OPERATING_TIME] | None = key(
        "the present interval", "6 months", ask="How often is it done today?"
    )
    duration: fields.ClockHours | None = key(
        "how long it takes",
        "4 h",
        ask="How long does it take?",
        help="The hours of work on one unit of the item. Two people for 2 h make 4 h.",
    )
    cost: fields.Money | None = key(
        "the cost of doing it once", "450", help="Count labour, parts and any planned downtime, for one unit."
    )
    done_by: str | None = key("the trade that does it", "Fitter", ask="Who does it?")
    covers: ModeRefs = key("the failure modes that it prevents", "pump/1A1; pump/1A2", default=())
    required_by: str | None = key(
        "who requires the task",
        "Insurer",
        ask="Who requires this task?",
        help="A law, an insurer or a warranty. Such a task is never dropped or done less often.",
    )
    note: str | None = key("the note", "From the maker's manual")
    proposed: Proposal | None = key("what is proposed and not yet confirmed")

    @property
    def proposed_kind(self) -> str | None:
        """A proposal only fills a gap. It never competes with what is confirmed."""
        return self.proposed.kind if self.proposed and not self.kind else None

    @property
    def proposed_covers(self) -> tuple[str, ...]:
        return self.proposed.covers if self.proposed and not self.covers else ()
