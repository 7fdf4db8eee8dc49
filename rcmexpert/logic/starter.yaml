# A site's own decision logic. Everything below `extends` is an example: change it or delete it.
#
#   rcmexpert rules check FILE        tries every path through it
#   rcmexpert rules graph FILE        draws it
#   rcmexpert manual rule-language    explains every key
#
# To use it, write `rules: FILE` in a study. Reports name the rule set after this file.
format: 1
version: 1                  # raise it with each change
title: Our decision logic
extends: moubray            # all of Moubray's diagram; the rules here come before his

questions:
  LAW:
    ask: Does a regulation prescribe a task for this item?
    help: Pressure vessels and lifting gear usually have one.
    why: A task that the law requires is done whatever else the analysis finds.
    unsure: yes             # the cautious answer, taken when the analyst cannot say
    column: LAW             # its column in the worksheet
    # If an answer means harm or a hidden failure, say so for the check: `says: {yes: harm}`.
    # For other than yes or no, add `choices: [low, high]` or `type: number`.

tasks:
  statutory:
    label: Statutory inspection
    interval: given         # from the study; or computed: on_condition, age, failure_finding
    # Or fix it: `interval: 12 months`, or `interval: {formula: "min(remaining_life / 2, 10 years)"}`.

# Of the rules whose `when` holds, the first fires. Each does one thing: ask, set, add, decide or warn.
rules:
  - id: ask-law
    when: {consequence: [safety, environmental]}     # a list means any of these
    ask: LAW

  - id: by-law
    when: {LAW: yes}
    decide: statutory
    because: The law sets the task.

  # lead_weeks comes from the study: `facts: {lead_weeks: 30}` on a mode, an item or the settings.
  - id: long-lead
    when: {lead_weeks: {above: 26}}                  # or below, at_least, at_most, not, known
    warn: The part takes {lead_weeks} weeks to arrive. Agree a loan part with the maker.

# Decisions that no rule may make. Moubray's own are inherited, and cannot be dropped.
never:
  - {consequence: [operational, non_operational], task: statutory}

# Cases whose outcome you know. `rules check` runs them.
tests:
  - answers: {H: yes, S: yes, LAW: yes}
    expect: {task: statutory}
  - answers: {H: yes, S: yes, LAW: no, S1: yes}
    facts: {lead_weeks: 30}
    expect: {task: on_condition, warnings: [long-lead]}
