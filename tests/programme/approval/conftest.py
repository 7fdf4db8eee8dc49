from datetime import date

import pytest

import rcmexpert
from rcmexpert.programme.approval.approve import approve_study
from rcmexpert.programme.approval.status import approval_states

APPROVED_ON = date(2026, 3, 2)
STUDY = """\
# The duty pump
items:
  pump:
    name: Duty pump
    done_by: Fitter
    functions: {1: To pump 40 m3/h}
    failures: {1A: Stops}
    modes:
      1A1:
        cause: Bearing wears  # drive end
        effect: The motor trips
        answers: {H: yes, S: no, E: no, O: yes, O1: yes}
        task: Measure the vibration
        pf_interval: 6 weeks
      1A2:
        cause: Gauge sticks
        answers: {H: yes, S: no, E: no, O: no, N1: no, N2: no, N3: no}
  spare:
    name: Standby pump
    functions: {1: To pump 40 m3/h}
    failures: {1A: Stops}
"""


class Plant:
    """A study on disk, to approve, to edit as a user would, and to ask for its states."""

    def __init__(self, path):
        self.path = path

    def write(self, text):
        self.path.write_text(text, "utf-8")

    @property
    def text(self):
        return self.path.read_text("utf-8")

    def edit(self, old, new):
        """Change the first match, which is in the mode and not in the record under it."""
        assert old in self.text
        self.write(self.text.replace(old, new, 1))

    def approve(self, *refs, by="AB", today=APPROVED_ON):
        return approve_study(self.path, by, refs, today)

    def statuses(self, today=APPROVED_ON):
        return approval_states(rcmexpert.analyse(rcmexpert.load_study(self.path)), today)

    def states(self, today=APPROVED_ON):
        return {ref: status.state for ref, status in self.statuses(today).items()}


@pytest.fixture
def plant(tmp_path):
    plant = Plant(tmp_path / "study.yaml")
    plant.write(STUDY)
    return plant


@pytest.fixture
def approved(plant):
    plant.approve()
    return plant
