"""Seeded random studies, as the plain data of a study file. All times are in operating hours."""

import random


class RandomStudy:
    """`items` has, for each item, its quantity and its modes with all their inputs filled in."""

    def __init__(self, seed, answers):
        self.chance = chance = random.Random(seed)
        self.answers, self.scale = answers, self.between(3000, 30_000)
        self.settings = {
            "hours_per_year": chance.choice([8760, 8760, 4000]),
            "machines": chance.choice([1, 1, 2]),
            "confidence": chance.choice([0.8, 0.9, 0.95]),
        }
        self.parts = {name: self.part() for name in ("seal", "belt")[: chance.choice([1, 2])]}
        kinds = [KINDS[seed % len(KINDS)], *chance.choices(KINDS, k=chance.choice([0, 0, 1, 2]))]
        self.items = {
            f"{kind.__name__}-{number}": self.item(kind, number) for number, kind in enumerate(kinds)
        }

    def as_file(self):
        items = {}
        for name, (quantity, modes) in self.items.items():
            own = ("cause", "share", "failure_cost")
            common = {key: value for key, value in modes[0].items() if key not in own and len(modes) > 1}
            numbered = {
                f"1A{number}": {key: value for key, value in mode.items() if key not in common}
                for number, mode in enumerate(modes, 1)
            }
            items[name] = {"quantity": quantity, **common, "modes": numbered}
        return {"format": 1, "settings": self.settings, "items": items, "parts": self.parts}

    def between(self, low, high):
        """Spread evenly on a logarithmic scale, and rounded as people would."""
        return float(f"{low * (high / low) ** self.chance.random():.3g}")

    def maybe(self, share, **inputs):
        return inputs if self.chance.random() < share else {}

    def part(self):
        lead_time = self.between(self.scale / 50, self.scale / 3)
        return (
            {"price": self.between(50, 5000), "lead_time": lead_time}
            | self.maybe(0.75, holding_rate=0.2, order_cost=self.between(10, 300))
            | self.maybe(0.2, stockout_cost=self.between(500, 50_000))
            | self.maybe(
                0.2, repairable="yes", turnaround=lead_time / 2, scrap_rate=self.chance.choice([0, 0.3])
            )
        )

    def item(self, kind, number):
        chance = self.chance
        mode = {
            "failure_cost": self.between(3000, 30_000),
            **self.maybe(0.85, part={chance.choice(list(self.parts)): chance.choice([1, 1, 1, 2, 4])}),
            **self.maybe(0.5, downtime_cost=self.between(1, 100)),
            **kind(self, self.between(self.scale / 2, self.scale * 2)),
        }
        modes = [mode | {"cause": f"Cause {number}"}]
        if chance.random() < 0.25:  # Two modes divide the item's life.
            other = {"cause": f"Other cause {number}", "failure_cost": 2 * mode["failure_cost"], "share": 0.7}
            modes = [modes[0] | {"share": 0.3}, mode | other]
        return chance.choice([1, 1, 2, 5]), modes

    def evident(self, consequences, task, shapes, scale):
        life = {"shape": self.chance.choice(shapes), "scale": scale}
        answers = self.answers(self.chance.choice(consequences), task)
        return {"answers": answers, "life": life} | self.maybe(0.2, devices=2)

    def checks(self, scale):
        warning = self.between(scale / 30, scale / 4)
        return (
            {"pf_interval": warning, "planned_repair_cost": self.between(300, 2000)}
            | self.maybe(
                0.7, detection=self.chance.choice([0.5, 0.7, 0.9]), tolerable_miss=self.between(0.02, 0.3)
            )
            | self.maybe(0.5, response_time=warning * self.chance.choice([0.1, 0.4]))
            | self.maybe(0.2, interval=warning * self.chance.choice([0.7, 1.5]))
        )

    def hidden(self, task, shape, scale):
        devices, needed = self.chance.choice([(1, 1), (1, 1), (2, 1), (3, 2), (2, 2)])
        demands = self.between(scale / 5, scale * 3)
        mode = {
            "answers": self.answers("hidden", task),
            "life": {"shape": shape, "scale": scale},
            "devices": devices,
            "devices_needed": needed,
            "demand_interval": demands,
            "task_cost": self.between(20, 500),
            **self.maybe(0.7, repair=self.between(scale / 2000, scale / 300)),
            **self.maybe(0.7 * (devices > needed), common_cause=self.chance.choice([0.05, 0.2])),
        }
        allowed = self.between(0.015, 0.08)
        return mode | self.chance.choice(
            [
                {"multiple_failure": "safety", "availability": 1 - allowed},
                {"multiple_failure": "environmental", "tolerable_interval": demands / allowed},
                {"multiple_failure": "economic", "multiple_failure_cost": self.between(50_000, 500_000)},
            ]
        )

    def run_to_failure(self, scale):
        return self.evident(["operational", "non_operational"], "none", [0.6, 1, 1.5, 4], scale)

    def on_condition(self, scale):
        mode = self.evident(["operational", "operational", "safety"], "on_condition", [0.8, 1, 3], scale)
        return mode | self.checks(scale) | {"task_cost": self.between(5, 100)}

    def age_limit_by_cost(self, scale):
        task = self.chance.choice(["discard", "restoration"])
        return self.evident(["operational"], task, [2, 3, 5], scale) | {"task_cost": self.between(200, 1200)}

    def age_limit_by_risk(self, scale):
        mode = self.evident(["safety", "environmental"], "discard", [2, 3, 5], scale)
        return mode | {"task_cost": self.between(200, 1200), "tolerable_probability": self.between(0.03, 0.1)}

    def minimal_repair(self, scale):
        return self.age_limit_by_cost(scale) | {
            "interval_method": "minimal_repair",
            "task_cost": self.between(3000, 30_000),
        }

    def combination(self, scale):
        per_task = {
            "on_condition": {"task_cost": self.between(5, 100)},
            "discard": {"task_cost": self.between(200, 1200), "interval": scale * 0.8},
        }
        mode = self.evident(["safety"], "combination", [2, 3], scale) | self.checks(scale)
        return mode | {"per_task": per_task}

    def failure_finding(self, scale):
        return self.hidden("failure_finding", 1, scale)

    def hidden_age_limit(self, scale):
        return self.hidden("discard", self.chance.choice([2, 3, 5]), scale)

    def hidden_on_condition(self, scale):
        return self.hidden("on_condition", 1, scale) | self.checks(scale)

    def hidden_with_no_task(self, scale):
        mode = self.hidden("none", 1, scale)
        priced = {"multiple_failure": "economic", "multiple_failure_cost": self.between(5000, 50_000)}
        return mode | priced | {"answers": mode["answers"] | {"H4": "no", "H5": "no"}}


KINDS = [
    RandomStudy.run_to_failure,
    RandomStudy.on_condition,
    RandomStudy.age_limit_by_cost,
    RandomStudy.age_limit_by_risk,
    RandomStudy.minimal_repair,
    RandomStudy.combination,
    RandomStudy.failure_finding,
    RandomStudy.hidden_age_limit,
    RandomStudy.hidden_on_condition,
    RandomStudy.hidden_with_no_task,
]
