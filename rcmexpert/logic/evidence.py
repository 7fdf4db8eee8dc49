"""The facts that the analysis works out from a study's numbers, for rules to test."""

from dataclasses import dataclass, replace
from typing import Literal

Subject = Literal["mode", "part"]
Kind = Literal["yes_no", "choice", "number"]

CONSEQUENCES = ("hidden", "safety", "environmental", "operational", "non_operational")
HARMFUL = ("safety", "environmental")
ECONOMIC = ("operational", "non_operational")
BASES = ("cost", "risk", "availability")
CLOCK_TIMES = frozenset({"mttr_hours", "task_duration", "planned_repair_time", "review_every"})
"""The evidence and the study's keys that run on the clock, with days of 24 h. Other times are operating."""
_WEAR_OUT = ("shown", "ruled_out", "unclear")
_TRENDS = ("none", "worsening", "improving")
_CORRELATIONS = ("none", "positive", "negative", "unclear")


@dataclass(frozen=True)
class Evidence:
    name: str
    meaning: str
    kind: Kind = "number"
    values: tuple[str, ...] = ()  # the possible values of a choice; empty if it can be any text
    subject: Subject = "mode"
    after_decision: bool = False  # known only after the decision, so only `warn` rules can test it


_BEFORE_DECISION = (
    Evidence("wear_out", "Whether the chance of failure rises with age", "choice", _WEAR_OUT),
    Evidence("shape_low", "The lower (5%) confidence bound of the Weibull shape"),
    Evidence("shape_high", "The upper (95%) confidence bound of the Weibull shape"),
    Evidence("trend", "Whether failures are becoming more frequent or less frequent", "choice", _TRENDS),
    Evidence("serial_correlation", "Whether one life depends on the one before", "choice", _CORRELATIONS),
    Evidence("failure_count", "The number of failures in the life data"),
    Evidence("suspension_count", "The number of lives in the data that did not end in this failure"),
    Evidence("failures_per_parameter", "The number of failures for each parameter of the fitted model"),
    Evidence("life_is_estimate", "Whether the life rests on an estimate or a stated prior", "yes_no"),
    Evidence("poor_fit", "Whether the test of the life model finds that it does not fit the data", "yes_no"),
    Evidence("share_below_zero", "The share of lives that the fitted model predicts to be negative"),
    Evidence("mean_life_hours", "The mean life"),
    Evidence("mttr_hours", "The mean time to repair"),
    Evidence("pf_hours", "The P-F interval"),
    Evidence("net_pf_hours", "The P-F interval minus the interval between checks"),
    Evidence("failure_cost_per_year", "The yearly cost of running to failure"),
    Evidence("cheapest", "The feasible task with the lowest yearly cost, if all costs are known", "choice"),
    Evidence(
        "worth_doing",
        "Whether the task (before the decision: an age limit) costs less than running to failure",
        "yes_no",
    ),
)
_AFTER_DECISION = (
    Evidence("age_based", "Whether the decided task is done at an age limit", "yes_no"),
    Evidence("interval_hours", "The interval used: the analyst's own if given, or else the computed one"),
    Evidence("computed_hours", "The computed interval"),
    Evidence("scheduled_hours", "The interval as scheduled"),
    Evidence("interval_ratio", "The analyst's interval divided by the computed one"),
    Evidence("task_cost_per_year", "The yearly cost with the decided task"),
    Evidence("only_money", "Whether cost alone judges the task: no harm, and no stated target", "yes_no"),
    Evidence("saving_percent", "What the task saves, in per cent of the cost of running to failure"),
    Evidence("tolerable_percent", "The per cent of units that an age limit may let fail"),
    Evidence("unavailable_percent", "The per cent of time that a hidden function is out of action"),
    Evidence("tests_per_day", "The number of failure-finding tests a day, at the computed interval"),
    Evidence("variation_from_constant", "How far a tested device's coefficient of variation is from 1"),
    Evidence("what_it_saves", "A sentence on what an age limit saves, if wear-out is not shown", "choice"),
    Evidence("unsure_count", "The number of questions that were answered 'not sure'"),
    Evidence("unsure_questions", "The questions answered 'not sure', as text for a warning", "choice"),
    Evidence("excess_failure_odds", "The odds that failures have risen since the approval (audit only)"),
    Evidence(
        "join_more_often_percent", "How much more often a task would be done on the next round (audit only)"
    ),
    Evidence(
        "join_extra_percent", "What that round adds, in per cent of its modes' yearly cost (audit only)"
    ),
    Evidence("join_extra_hours", "The hours a year that it adds, if it needs no stop or part (audit only)"),
)
_OF_A_PART = (
    Evidence("demand_per_year", "Units used in a year"),
    Evidence("unit_price", "The price of one unit"),
    Evidence("lead_time_hours", "The time from order to delivery"),
    Evidence("repairable", "Whether a failed unit is repaired", "yes_no"),
    Evidence("all_decided", "Whether every mode that uses the part has a task", "yes_no"),
    Evidence("all_economic", "Whether every mode that uses it has only economic consequences", "yes_no"),
    Evidence("all_on_condition", "Whether every mode that uses it has an on-condition task", "yes_no"),
    Evidence("least_net_pf_hours", "The shortest net P-F interval of the modes that use the part"),
    Evidence("warning_covers_lead_time", "Whether checks are sure to warn a lead time ahead", "yes_no"),
    Evidence("chance_in_time", "The lowest chance, of any mode, that a check warns a whole lead time ahead"),
    Evidence("stock_pays", "Whether the best stock costs less than none, if the costs are known", "yes_no"),
    Evidence("only_planned", "Whether only scheduled tasks use the part", "yes_no"),
    Evidence("from_past_issues", "Whether the part's past issues are its demand", "yes_no"),
    Evidence("times_compared", "Whether the net P-F interval and the lead time are both known", "yes_no"),
    Evidence("worst_consequence", "The worst consequence of the modes that use it", "choice", CONSEQUENCES),
    Evidence("stockout_level", "The effect of a stock-out, from 1 to 5"),
    Evidence("criticality_index", "The weighted criticality, from 1 to 5"),
    Evidence("stock_quantity", "The units needed over the horizon"),
    Evidence("lead_time_in_horizons", "The lead time divided by the horizon"),
)

EVIDENCE: dict[str, Evidence] = {
    each.name: each
    for each in (
        *_BEFORE_DECISION,
        *(replace(each, after_decision=True) for each in _AFTER_DECISION),
        *(replace(each, subject="part") for each in _OF_A_PART),
    )
}


def evidence_for(subject: Subject) -> dict[str, Evidence]:
    return {name: each for name, each in EVIDENCE.items() if each.subject == subject}
