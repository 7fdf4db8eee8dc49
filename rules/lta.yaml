# Logic tree analysis and task selection, after A. M. Smith and G. R. Hinchcliffe, RCM: Gateway to World
# Class Maintenance. The wording and the examples are model-written, and are not the book's.
#
# Three questions sort each failure mode: A (safety), B (outage) or C (minor economic), and D/A, D/B or D/C
# where it is hidden. Task selection follows. This file adds three choices of its own:
#   - harm to the environment counts as a safety problem;
#   - categories A and D/A are never run to failure;
#   - category C is run to failure unless there is a reason to look for a task.
format: 1
name: lta
version: 1
title: Logic tree analysis, after Smith and Hinchcliffe

consequences:
  A: {label: A (safety), like: safety}
  B: {label: B (outage), like: operational}
  C: {label: C (minor), like: non_operational}
  D/A: {label: "D/A (hidden, safety)", like: hidden}
  D/B: {label: "D/B (hidden, outage)", like: hidden}
  D/C: {label: "D/C (hidden, minor)", like: hidden}

tasks:
  time_directed: {label: Time-directed task, interval: age, discards: no}
  time_directed_discard: {label: Time-directed replacement, interval: age, discards: yes}
  condition_directed: {label: Condition-directed task, interval: on_condition}
  failure_finding: {label: Failure-finding task, interval: failure_finding}
  design_change: {label: Design change, redesign: yes}
  run_to_failure: {label: Run to failure}

questions:
  # The logic tree
  EVIDENT:
    ask: In normal conditions, would the operators know that something has happened?
    help: A tripped conveyor is seen at once. A standby generator that will not start is not.
    why: A hidden failure is in category D, and may need a task that goes looking for it.
    says: {no: hidden}
    unsure: no
    column: EV
  SAFETY:
    ask: Does this failure mode cause a safety problem, for people or the environment?
    help: For a hidden failure, suppose that the item is needed. A stuck relief valve then bursts a vessel.
    why: Safety problems are category A, and come first.
    says: {yes: harm}
    unsure: yes
    column: SA
  OUTAGE:
    ask: Does this failure mode stop the plant, wholly or in part?
    help: Losing one of two half-size feed pumps is a partial outage. Losing a spare one is not.
    why: Outages are category B. What is left is category C.
    unsure: yes
    column: OU
  REVIEW:
    ask: Is there a reason not to let this minor failure happen?
    help: A costly repair, damage to other equipment, a warranty or an insurer's condition would be one.
    why: A minor failure (category C) is run to failure, unless there is such a reason.
    says: {no: no_test}
    unsure: yes
    column: RV

  # Task selection
  AGE:
    ask: Is it known, at least in part, how the chance of this failure changes with age?
    help: Records or the maker may show that a slurry pump's liner wears through after about 4,000 hours.
    why: A time-directed task needs an age limit, so you must know how age affects the failure.
    show: [wear_out]
    unsure: no
    column: AGE
  TD:
    ask: Is there a time-directed task that would prevent this failure?
    help: It is done at a fixed age, whatever the item's state, such as relining a pump.
    why: First every kind of task that could work is listed. Then the best one is chosen.
    criteria:
      - {id: wears-out, ask: "Does the chance of this failure rise at a known age?"}
      - {id: survives, ask: "Do enough units reach that age (all, where safety is at stake)?"}
      - {id: renews, ask: "Would the work make the item as resistant as when it was new?"}
    show: [wear_out]
    unsure: no
    column: TD
  CD:
    ask: Is there a condition-directed task that would catch this failure coming?
    help: It measures something that changes before the failure, such as a bearing's vibration.
    why: First every kind of task that could work is listed. Then the best one is chosen.
    criteria:
      - {id: measurable, ask: "Is there something to measure that shows the onset of this failure?"}
      - {id: in-time, ask: "Would practical checks give a steady warning that is long enough to act on?"}
    show: [pf_hours, net_pf_hours]
    unsure: no
    column: CD
  FF:
    ask: Is there a failure-finding task that would reveal this failure?
    help: It tests whether the item still works, such as starting a standby generator under load.
    why: A hidden failure can be found and put right before the item is needed.
    criteria:
      - {id: testable, ask: "Can the whole function be tested without adding risk?"}
      - {id: practical, ask: "Is the test practical as often as it is needed?"}
    says: {no: no_test}
    unsure: no
    column: FF
  CD_BEST:
    ask: Is the condition-directed task effective, and the best of the candidates?
    help: Effective means that it makes a safety risk tolerable, or else costs less than the failures.
    why: A task must be effective as well as applicable. This kind disturbs the item least.
    unsure: no
  TD_BEST:
    ask: Is the time-directed task effective, and the best of the candidates left?
    help: Effective means that it makes a safety risk tolerable, or else costs less than the failures.
    why: A task must be effective as well as applicable.
    show: [worth_doing]
    unsure: no
  FF_BEST:
    ask: Is the failure-finding task effective?
    help: Effective means that the item would be working often enough when needed, at a cost worth paying.
    why: A task must be effective as well as applicable.
    says: {no: no_test}
    unsure: no
  REPLACE:
    ask: Does the time-directed task replace the item with a new one?
    help: Changing a filter element does. Overhauling a gearbox does not.
    why: Planned replacements add to the spares that are needed.
    unsure: yes
  MODIFY:
    ask: Would a design change remove this failure mode or its effect, at a cost worth paying?
    help: A strainer ahead of a pump that keeps blocking is one. So is a second pump.
    why: No task is both applicable and effective. Either change the design or accept the failure.
    unsure: no
    column: DC

rules:
  # The logic tree
  - {id: ask-evident, ask: EVIDENT}
  - {id: ask-safety, ask: SAFETY}
  - {id: ask-outage, when: {SAFETY: no}, ask: OUTAGE}
  - {id: category-A, when: {EVIDENT: yes, SAFETY: yes}, set: {consequence: A, basis: risk}}
  - {id: category-B, when: {EVIDENT: yes, OUTAGE: yes}, set: {consequence: B, basis: cost}}
  - {id: category-C, when: {EVIDENT: yes, OUTAGE: no}, set: {consequence: C, basis: cost}}
  - {id: category-DA, when: {EVIDENT: no, SAFETY: yes}, set: {consequence: D/A, basis: availability}}
  - {id: category-DB, when: {EVIDENT: no, OUTAGE: yes}, set: {consequence: D/B, basis: availability}}
  - {id: category-DC, when: {EVIDENT: no, OUTAGE: no}, set: {consequence: D/C, basis: availability}}
  - {id: ask-review, when: {consequence: [C, D/C]}, ask: REVIEW}
  - id: minor
    when: {REVIEW: no}
    decide: run_to_failure
    because: The failure is minor, and there is no special reason to prevent it.

  # Which tasks apply?
  - {id: ask-age, ask: AGE}
  - {id: ask-TD, when: {AGE: yes}, ask: TD}
  - {id: ask-CD, ask: CD}
  - {id: ask-FF, when: {EVIDENT: no}, ask: FF}

  # Which of them is effective?
  - {id: ask-CD-best, when: {CD: yes}, ask: CD_BEST}
  - id: take-CD
    when: {CD_BEST: yes}
    decide: condition_directed
    because: Checking its condition is effective, and is the best of the possible tasks.
  - {id: ask-TD-best, when: {TD: yes}, ask: TD_BEST}
  - {id: ask-replace, when: {TD_BEST: yes}, ask: REPLACE}
  - id: take-replacement
    when: {REPLACE: yes}
    decide: time_directed_discard
    because: Replacing it at a fixed age is effective, and is the best of the possible tasks.
  - id: take-TD
    when: {REPLACE: no}
    decide: time_directed
    because: Overhauling it at a fixed age is effective, and is the best of the possible tasks.
  - {id: ask-FF-best, when: {FF: yes}, ask: FF_BEST}
  - id: take-FF
    when: {FF_BEST: yes}
    decide: failure_finding
    because: Regular tests find the hidden failure soon enough, and no better task is possible.

  # If no task is effective
  - id: must-change
    when: {consequence: [A, D/A]}
    decide: design_change
    because: No task is effective, and a safety problem cannot be accepted.
  - {id: ask-modify, ask: MODIFY}
  - id: change
    when: {MODIFY: yes}
    decide: design_change
    because: No task is effective, but a design change is worth its cost.
  - id: accept
    when: {MODIFY: no}
    decide: run_to_failure
    because: No task is effective, and a design change is not worth its cost.

never:
  - {consequence: [A, D/A], task: run_to_failure}
  - {SAFETY: yes, task: run_to_failure}

tests:
  - name: A hidden safety device is tested
    answers: {EVIDENT: no, SAFETY: yes, AGE: no, CD: no, FF: yes, FF_BEST: yes}
    expect: {consequence: D/A, task: failure_finding}
  - name: A safety problem with no task needs a design change
    answers: {EVIDENT: yes, SAFETY: yes, AGE: no, CD: no}
    expect: {consequence: A, task: design_change}
  - name: A liner that stops the plant is changed on time
    answers: {EVIDENT: yes, SAFETY: no, OUTAGE: yes, AGE: yes, TD: yes, CD: no, TD_BEST: yes, REPLACE: yes}
    expect: {consequence: B, basis: cost, task: time_directed_discard}
  - name: A minor failure is left to happen
    answers: {EVIDENT: yes, SAFETY: no, OUTAGE: no, REVIEW: no}
    expect: {consequence: C, task: run_to_failure}
  - name: A hidden cause of outage goes on to task selection
    answers: {EVIDENT: no, SAFETY: no, OUTAGE: yes}
    expect: {consequence: D/B, next_question: AGE}
  - name: A hidden minor failure gets a second look
    answers: {EVIDENT: no, SAFETY: no, OUTAGE: no}
    expect: {consequence: D/C, next_question: REVIEW}
