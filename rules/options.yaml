# Moubray's consequences, but every task is considered before one is chosen. The wording is model-written.
#
# Operational and non-operational: of the feasible tasks and running to failure, the one with the lowest
# yearly cost wins. Where the study lacks a cost for any of them, the analyst is asked.
#
# Hidden, safety and environmental: risk comes first. Only tasks that make the risk tolerable count, and
# running to failure is never among them. Where their costs are not known, the diagram's order decides.
#
# The questions keep Moubray's ids, so a study answered for `moubray` needs only the extra answers.
format: 1
name: options
version: 1
title: Every task considered, and the cheapest acceptable one chosen
extends: moubray

# `cheapest` is worked out among the tasks whose `feasible` condition holds.
tasks:
  on_condition: {feasible: {can_monitor: yes}}
  restoration: {feasible: {can_restore: yes}}
  discard: {feasible: {can_discard: yes}}
  failure_finding: {feasible: {can_test: yes}}
  no_maintenance: {feasible: {basis: cost}}

questions:
  # The cost comparison decides whether a task is worth doing, so these ask only whether it is feasible.
  O1:
    ask: Is an on-condition task feasible?
    why: Each feasible task is compared on cost with the others, and with running to failure.
    criteria: [warning-sign, steady-warning, checks-practical, time-to-act]
  O2:
    ask: Is scheduled restoration feasible?
    why: Each feasible task is compared on cost with the others, and with running to failure.
    criteria: [wears-out, most-survive, restores]
  O3:
    ask: Is scheduled discard feasible?
    why: Each feasible task is compared on cost with the others, and with running to failure.
    criteria: [wears-out, most-survive]
  N1:
    ask: Is an on-condition task feasible?
    why: Each feasible task is compared on cost with the others, and with running to failure.
    criteria: [warning-sign, steady-warning, checks-practical, time-to-act]
  N2:
    ask: Is scheduled restoration feasible?
    why: Each feasible task is compared on cost with the others, and with running to failure.
    criteria: [wears-out, most-survive, restores]
  N3:
    ask: Is scheduled discard feasible?
    why: Each feasible task is compared on cost with the others, and with running to failure.
    criteria: [wears-out, most-survive]

  # These are asked only when a cost is missing from the study.
  C1:
    ask: Would the on-condition task cost less in a year than any other task, or than running to failure?
    help: Add the checks, the planned repairs and the failures that the checks would miss.
    why: The cost of at least one option is missing. If you enter each task's costs, this is not asked.
    show: [cheapest]
    unsure: no
  C2:
    ask: Of the options that are left, would scheduled restoration cost least in a year?
    help: Add the overhauls, their downtime and the failures that would come before the age limit.
    why: The cost of at least one option is missing. If you enter each task's costs, this is not asked.
    show: [cheapest, worth_doing]
    unsure: no
  C3:
    ask: Would scheduled discard cost less in a year than running to failure?
    help: Add the new parts, the work, its downtime and the failures that would come before the age limit.
    why: The cost of at least one option is missing. If you enter each task's costs, this is not asked.
    show: [cheapest, worth_doing]
    unsure: no

rules:
  # `compare` is set once the last task has been considered, here or in the rules at the end.
  - {id: H4-no, when: {H4: no}, set: {compare: yes}}
  - {id: S3-no, when: {S3: no}, set: {compare: yes}}

  # Once every task has been considered, the cheapest wins, if all the costs are known.
  - id: cheapest-on-condition
    when: {compare: yes, can_monitor: yes, cheapest: on_condition}
    decide: on_condition
    because: Of the acceptable options, it has the lowest yearly cost.
  - id: cheapest-restoration
    when: {compare: yes, can_restore: yes, cheapest: restoration}
    decide: restoration
    because: Of the acceptable options, it has the lowest yearly cost.
  - id: cheapest-discard
    when: {compare: yes, can_discard: yes, cheapest: discard}
    decide: discard
    because: Of the acceptable options, it has the lowest yearly cost.
  - id: cheapest-failure-finding
    when: {compare: yes, can_test: yes, cheapest: failure_finding}
    decide: failure_finding
    because: Of the acceptable options, it has the lowest yearly cost.
  - id: cheapest-failure
    when: {compare: yes, basis: cost, cheapest: no_maintenance}
    decide: no_maintenance
    because: No feasible task costs less in a year than running to failure.

  # If a cost is missing and only money is at stake, the analyst chooses.
  - {id: ask-C1, when: {compare: yes, basis: cost, can_monitor: yes}, ask: C1}
  - {id: C1-yes, when: {C1: yes}, decide: on_condition, because: The analyst judges it the cheapest.}
  - {id: ask-C2, when: {compare: yes, basis: cost, can_restore: yes}, ask: C2}
  - {id: C2-yes, when: {C2: yes}, decide: restoration, because: The analyst judges it the cheapest.}
  - {id: ask-C3, when: {compare: yes, basis: cost, can_discard: yes}, ask: C3}
  - {id: C3-yes, when: {C3: yes}, decide: discard, because: The analyst judges it the cheapest.}
  - id: nothing-pays
    when: {compare: yes, basis: cost}
    decide: no_maintenance
    because: No feasible task is judged to cost less than running to failure.

  # If a cost is missing and there is a risk, the diagram's order chooses. If no task fits, H5 or S4 is asked.
  - id: first-on-condition
    when: {compare: yes, can_monitor: yes}
    decide: on_condition
    because: It makes the risk tolerable. A cost is missing, so the first such task in the diagram is chosen.
  - id: first-restoration
    when: {compare: yes, can_restore: yes}
    decide: restoration
    because: It makes the risk tolerable. A cost is missing, so the first such task in the diagram is chosen.
  - id: first-discard
    when: {compare: yes, can_discard: yes}
    decide: discard
    because: It makes the risk tolerable. A cost is missing, so the first such task in the diagram is chosen.
  - id: first-failure-finding
    when: {compare: yes, can_test: yes}
    decide: failure_finding
    because: It is the only task that makes the risk tolerable.

  # These replace Moubray's rules of the same ids. A yes marks the task as feasible and goes on.
  - {id: H1-yes, when: {H1: yes}, set: {can_monitor: yes}}
  - {id: ask-H2, when: {H1: [yes, no]}, ask: H2}
  - {id: H2-yes, when: {H2: yes}, set: {can_restore: yes}}
  - {id: ask-H3, when: {H2: [yes, no]}, ask: H3}
  - {id: H3-yes, when: {H3: yes}, set: {can_discard: yes}}
  - {id: ask-H4, when: {H3: [yes, no]}, ask: H4}
  - {id: H4-yes, when: {H4: yes}, set: {can_test: yes, compare: yes}}

  - {id: S1-yes, when: {S1: yes}, set: {can_monitor: yes}}
  - {id: ask-S2, when: {S1: [yes, no]}, ask: S2}
  - {id: S2-yes, when: {S2: yes}, set: {can_restore: yes}}
  - {id: ask-S3, when: {S2: [yes, no]}, ask: S3}
  - {id: S3-yes, when: {S3: yes}, set: {can_discard: yes, compare: yes}}

  - {id: O1-yes, when: {O1: yes}, set: {can_monitor: yes}}
  - {id: ask-O2, when: {O1: [yes, no]}, ask: O2}
  - {id: O2-yes, when: {O2: yes}, set: {can_restore: yes}}
  - {id: ask-O3, when: {O2: [yes, no]}, ask: O3}
  - {id: O3-yes, when: {O3: yes}, set: {can_discard: yes, compare: yes}}
  - {id: O3-no, when: {O3: no}, set: {compare: yes}}

  - {id: N1-yes, when: {N1: yes}, set: {can_monitor: yes}}
  - {id: ask-N2, when: {N1: [yes, no]}, ask: N2}
  - {id: N2-yes, when: {N2: yes}, set: {can_restore: yes}}
  - {id: ask-N3, when: {N2: [yes, no]}, ask: N3}
  - {id: N3-yes, when: {N3: yes}, set: {can_discard: yes, compare: yes}}
  - {id: N3-no, when: {N3: no}, set: {compare: yes}}

tests:
  - name: A feasible check does not end the questions
    answers: {H: yes, S: no, E: no, O: yes, O1: yes}
    expect: {next_question: O2}
  - name: A cheaper discard beats a feasible check
    answers: {H: yes, S: no, E: no, O: yes, O1: yes, O2: no, O3: yes}
    facts: {cheapest: discard}
    expect: {task: discard}
  - name: Running to failure can win
    answers: {H: yes, S: no, E: no, O: no, N1: yes, N2: yes, N3: yes}
    facts: {cheapest: no_maintenance}
    expect: {task: no_maintenance}
  - name: Without costs the analyst is asked
    answers: {H: yes, S: no, E: no, O: yes, O1: yes, O2: no, O3: yes}
    expect: {next_question: C1}
  - name: Cost never outweighs risk
    answers: {H: yes, S: yes, S1: no, S2: no, S3: yes}
    facts: {cheapest: no_maintenance}
    expect: {task: discard, basis: risk}
  - name: With no task for a harmful multiple failure, the design must change
    answers: {H: no, H1: no, H2: no, H3: no, H4: no, H5: yes}
    facts: {cheapest: no_maintenance}
    expect: {task: redesign}
