"""A plain event simulation of the plant in docs/costs-and-risk.md. It imports none of the product.

A mode is the plain data of a study file, with all its times in operating hours.
"""

import math
from collections import defaultdict
from typing import NamedTuple

BATCHES = 30


class Withdrawal(NamedTuple):
    """A repair's call on the store. `warning` is how long beforehand a check found the fault."""

    time: float
    sets: int
    mode: dict
    warning: float = 0.0
    has_failed: bool = True


class Record:
    """What happens between time 0 and `length`. Each figure is summed in batches, to give its error."""

    def __init__(self, length):
        self.length, self.withdrawals = length, []
        self.sums = defaultdict(lambda: [0.0] * BATCHES)

    def add(self, name, time, amount=1.0):
        if 0 <= time < self.length:
            self.sums[name][int(BATCHES * time / self.length)] += amount

    def add_evenly(self, name, an_hour):
        self.sums[name] = [each + an_hour * self.length / BATCHES for each in self.sums[name]]


class Unit:
    """One unit with its devices. `modes` divide its life, and `intervals` are the scheduled hours by task."""

    def __init__(self, modes, intervals, record, chance):
        self.modes, self.record, self.chance = modes, record, chance
        self.mode = mode = modes[0]
        self.shares = [each.get("share", 1) for each in modes]
        self.shape, self.scale = mode["life"]["shape"], mode["life"]["scale"]
        self.devices, self.needed = mode.get("devices", 1), mode.get("devices_needed", 1)
        self.intervals = intervals
        self.limit = intervals.get("discard") or intervals.get("restoration") or math.inf
        self.start = -chance.uniform(3, 9) * self.scale  # So that the units are of all ages at time 0.

    def run(self):
        for task in self.intervals.keys() & {"on_condition", "failure_finding"}:
            self.record.add_evenly("cost", self.task_cost(task) / self.intervals[task])
        if self.mode["answers"]["H"] == "no":
            run = self.run_hidden_with_renewal if self.limit < math.inf else self.run_hidden
            run()
        elif self.mode.get("interval_method") == "minimal_repair":
            self.run_with_minimal_repair()
        else:
            for _ in range(self.devices):
                self.run_evident_device()

    def task_cost(self, task):
        return self.mode.get("per_task", {}).get(task, self.mode)["task_cost"]

    def life(self, rate=1.0):
        """The age at which a new device fails, if its hazard is multiplied by `rate`."""
        return self.scale * self.chance.expovariate(rate) ** (1 / self.shape) if rate else math.inf

    def warning(self, fails_at):
        """How long before the failure a check finds the fault. Zero if none does."""
        interval, mode = self.intervals.get("on_condition"), self.mode
        if not interval:
            return 0.0
        check = math.ceil((fails_at - mode["pf_interval"]) / interval) * interval
        while check < fails_at:
            if self.chance.random() < mode.get("detection", 1):
                return fails_at - check
            check += interval
        return 0.0

    def repair(self, time, devices=1, warning=0.0, draws=True):
        mode = self.mode if len(self.modes) == 1 else self.chance.choices(self.modes, self.shares)[0]
        is_planned = warning > mode.get("response_time", 0)
        self.record.add("cost", time, devices * mode["planned_repair_cost" if is_planned else "failure_cost"])
        if not is_planned:
            self.record.add("failures", time, devices)
        if "part" in mode and draws:
            self.record.withdrawals.append(Withdrawal(time, devices, mode, warning * is_planned))

    def renew(self, time, devices):
        task = "discard" if "discard" in self.intervals else "restoration"
        self.record.add("cost", time, self.task_cost(task) * devices / self.devices)
        if task == "discard":
            self.record.add("discards", time, devices)
        elif "part" in self.mode and devices:
            self.record.withdrawals.append(Withdrawal(time, devices, self.mode, has_failed=False))

    def run_evident_device(self):
        now = self.start * self.chance.uniform(1, 2)
        while now < self.record.length:
            life = self.life()
            now += min(life, self.limit)
            if life < self.limit:
                self.repair(now, warning=self.warning(now))
            else:
                self.renew(now, 1)

    def run_with_minimal_repair(self):
        """A repair leaves the age as it was, so the cumulative hazard rises by 1 a failure on average."""
        now, at_limit = self.start, (self.limit / self.scale) ** self.shape
        while now < self.record.length:
            for _ in range(self.devices):
                hazard = 0.0
                while (hazard := hazard + self.chance.expovariate(1)) < at_limit:
                    self.repair(now + self.scale * hazard ** (1 / self.shape))
            now += self.limit
            self.renew(now, self.devices)

    def next_demand(self, now):
        between = self.mode.get("demand_interval")
        return now + self.chance.expovariate(1 / between) if between else math.inf

    def repair_time(self):
        return self.chance.expovariate(1) * self.mode.get("repair", 0)

    def multiple_failure(self, time):
        self.record.add("multiple_failures", time)
        self.record.add("cost", time, self.mode.get("multiple_failure_cost", 0))

    def run_hidden(self):
        """Devices of constant failure rate. One that no check warns of stays failed until it is revealed."""
        looks = self.intervals.get("failure_finding") or self.intervals.get("on_condition")
        common, now = self.mode.get("common_cause", 0), self.start
        unnoticed, repaired_at = [], []
        while now < self.record.length:
            working = self.devices - sum(unnoticed) - len(repaired_at)
            is_down = working < self.needed
            time, event = min(
                (now + self.life(working * (1 - common)), "one fails"),
                (now + self.life(common if working else 0), "all fail"),
                (min(repaired_at, default=math.inf), "repaired"),
                ((now // looks + 1) * looks if looks and unnoticed else math.inf, "test"),
                (self.next_demand(now) if is_down else math.inf, "demand"),
            )
            self.record.add("unavailability", now, (time - now) * is_down)
            now, found = time, []
            if event == "repaired":
                repaired_at.remove(now)
            elif event in ("test", "demand"):
                found, unnoticed = [(count, 0.0) for count in unnoticed], []
            elif warning := self.warning(now):
                found = [(1 if event == "one fails" else working, warning)]
            else:
                unnoticed.append(1 if event == "one fails" else working)
            if event == "demand":
                self.multiple_failure(now)
                if found and not looks:  # The devices that it reveals are one repair.
                    found = [(sum(count for count, _ in found), 0.0)]
            for count, warning in found:
                self.repair(now, count, warning)
                repaired_at += [now + self.repair_time() for _ in range(count)]

    def run_hidden_with_renewal(self):
        """All the devices are renewed together: at the limit, or after a multiple failure."""
        common, now = self.mode.get("common_cause", 0), self.start
        while now < self.record.length:
            all_fail = self.life(common)
            lives = sorted(min(self.life(1 - common), all_fail) for _ in range(self.devices))
            lost = lives[self.devices - self.needed]
            age = min(self.limit, self.next_demand(lost))
            now, failed = now + age, sum(life < age for life in lives)
            self.repair(now, failed, draws=False)
            self.record.add("cost", now, self.task_cost("discard") * (1 - failed / self.devices))
            if age == self.limit:
                self.record.add("discards", now, self.devices - failed)
                self.record.add("found failed", now, failed)
            else:
                self.multiple_failure(now)
                self.record.withdrawals += [Withdrawal(now, self.devices, self.mode)] * ("part" in self.mode)
            if lost < age:
                back, demand = now + self.repair_time(), now
                self.record.add("unavailability", now, age - lost + back - now)
                while (demand := self.next_demand(demand)) < back:
                    self.multiple_failure(demand)
                now = back
