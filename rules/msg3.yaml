# The logic for systems and powerplant of MSG-3, the airlines' method for developing scheduled maintenance.
# It is model-written from public descriptions. It is not the document's wording, and it is NOT CERTIFIED:
# no authority has approved it, so it cannot stand in for an MSG-3 analysis that one must approve.
#
# Level 1 sorts the failure into categories 5 to 9. Level 2 asks about each kind of task. Lubrication comes
# first and ends nothing. Categories 6, 7 and 9 then take the first task that suits. Categories 5 and 8
# consider every task, may take several, and otherwise require a redesign.
#
# This file adds two choices of its own: harm to the environment counts as a safety effect, and a safety
# category in which no task applies goes to redesign without the last question.
format: 1
name: msg3
version: 1
title: Systems logic after MSG-3 (not certified)

consequences:
  "5": {label: "5 (evident, safety)", like: safety}
  "6": {label: "6 (evident, operational)", like: operational}
  "7": {label: "7 (evident, economic)", like: non_operational}
  "8": {label: "8 (hidden, safety)", like: hidden}
  "9": {label: "9 (hidden, non-safety)", like: hidden}

tasks:
  lubrication: {label: Lubrication or servicing, interval: given}
  failure_finding: {label: Operational or visual check, interval: failure_finding}
  on_condition: {label: Inspection or functional check, interval: on_condition}
  restoration: {label: Restoration, interval: age}
  discard: {label: Discard, interval: age}
  combination: {label: Combination of tasks, interval: given}
  redesign: {label: Redesign is mandatory}
  no_maintenance: {label: No scheduled task}

criteria:
  effective:
    ask: Would the task be effective for this category of failure?
    help: >-
      Where safety is at stake, it must lower the risk, alone or with other tasks. For an operational effect,
      it must bring the risk down to an acceptable level. Otherwise it must cost less than the failures.
  wears-out:
    ask: Does the item deteriorate at a known age, and do most units reach that age?
    help: Wear, corrosion and fatigue often set in at a known age. Electronics fail at any age.

questions:
  # Level 1: what is the effect of the failure?
  EVIDENT:
    ask: Would the operating crew notice this failure during their normal duties?
    help: >-
      Judge as if no task were being done now, and do not count the maintenance staff. A generator that
      trips lights a warning. An emergency battery that has gone flat does not.
    why: A hidden failure is in category 8 or 9, and may need a check that goes looking for it.
    says: {no: hidden}
    unsure: no
    column: EV
  SAFETY:
    ask: Could this failure, or the damage that it does, directly endanger people or the environment?
    help: Directly means with no second failure. A burst disc does. One of two pumps stopping does not.
    why: Such a failure is in category 5. It must be prevented by tasks, or else by a redesign.
    says: {yes: harm}
    unsure: yes
    column: SA
  OPERATION:
    ask: Does this failure directly restrict or interrupt operation?
    help: It does if it forces a delay, a limit on operation or an abnormal procedure.
    why: Such a failure is in category 6. One that only needs a repair is in category 7.
    unsure: yes
    column: OP
  MULTIPLE:
    ask: Could this hidden failure and one more failure together endanger people or the environment?
    help: Suppose that the item is needed. An empty extinguisher does no harm until there is a fire.
    why: Such a failure is in category 8. It must be managed by tasks, or else by a redesign.
    says: {yes: harm}
    unsure: yes
    column: MF

  # Level 2: which tasks are applicable and effective?
  LUBRICATE:
    ask: Is a lubrication or servicing task applicable and effective?
    help: It replenishes something that is used up, such as grease in a screw jack or gas in an accumulator.
    why: It is asked first in every category. Whatever the answer, the other tasks are still considered.
    criteria:
      - {id: slows, ask: "Would replenishing a lubricant or another consumable slow the deterioration?"}
      - effective
    unsure: no
    column: LU
  CHECK:
    ask: Is an operational or visual check applicable and effective?
    help: It only finds out whether the item still works, as when a standby pump is started.
    why: A hidden failure can be found and put right before the item is needed.
    criteria:
      - {id: finds, ask: "Would the check show whether the item has failed, without adding risk?"}
      - effective
    show: [mean_life_hours]
    says: {no: no_test}
    unsure: no
    column: CK
  INSPECT:
    ask: Is an inspection or a functional check applicable and effective?
    help: It measures deterioration before the failure, such as the wear of a brake or a valve's leak rate.
    why: Deterioration that is found in time lets the item run for most of its life.
    criteria:
      - {id: detectable, ask: "Can the deterioration be detected before the item fails?"}
      - {id: steady-warning, ask: "Is the time from then to the failure consistent, and long enough to act?"}
      - effective
    show: [pf_hours, net_pf_hours]
    unsure: no
    column: IN
  RESTORE:
    ask: Is a restoration task applicable and effective?
    help: The item is cleaned, reworked or overhauled at a fixed age, whatever its state.
    why: An item that wears out can be brought back to a known standard before it fails.
    criteria:
      - wears-out
      - {id: restores, ask: "Would the work restore the item's resistance to this failure?"}
      - effective
    show: [wear_out]
    unsure: no
    column: RS
  DISCARD:
    ask: Is a discard task applicable and effective?
    help: The item is replaced by a new one at a fixed age, as a filter or a cartridge is.
    why: An item that wears out and cannot be restored can still be replaced in time.
    criteria: [wears-out, effective]
    show: [wear_out]
    unsure: no
    column: DS
  ENOUGH:
    ask: Do the tasks to which you answered yes, taken together, make the risk tolerable?
    help: >-
      All of them will be scheduled. To leave one out, go back and answer no to it. Cost does not count here.
    why: If no task or combination of tasks assures safe operation, a redesign is mandatory.
    unsure: no
    column: OK

rules:
  # Level 1
  - {id: ask-evident, ask: EVIDENT}
  - {id: ask-safety, when: {EVIDENT: yes}, ask: SAFETY}
  - {id: ask-operation, when: {SAFETY: no}, ask: OPERATION}
  - {id: ask-multiple, when: {EVIDENT: no}, ask: MULTIPLE}
  - {id: category-5, when: {SAFETY: yes}, set: {consequence: "5", basis: risk}}
  - {id: category-6, when: {OPERATION: yes}, set: {consequence: "6", basis: cost}}
  - {id: category-7, when: {OPERATION: no}, set: {consequence: "7", basis: cost}}
  - {id: category-8, when: {MULTIPLE: yes}, set: {consequence: "8", basis: availability}}
  - {id: category-9, when: {MULTIPLE: no}, set: {consequence: "9", basis: availability}}

  # Level 2 starts with lubrication in every category.
  - {id: ask-lubricate, ask: LUBRICATE}
  - id: lubricate
    when: {LUBRICATE: yes}
    add: lubrication
    because: Lubrication or servicing slows the deterioration, whatever else is done.

  # Categories 6, 7 and 9 stop at the first yes. Categories 5 and 8 go on through all the questions.
  - {id: ask-check, when: {EVIDENT: no}, ask: CHECK}
  - id: take-check
    when: {consequence: "9", CHECK: yes}
    decide: failure_finding
    because: Regular checks find the hidden failure, and cost less than its effects.
  - {id: ask-inspect, ask: INSPECT}
  - id: take-inspection
    when: {consequence: ["6", "7", "9"], INSPECT: yes}
    decide: on_condition
    because: Inspections find the deterioration in time, and are worth their cost.
  - {id: ask-restore, ask: RESTORE}
  - id: take-restoration
    when: {consequence: ["6", "7", "9"], RESTORE: yes}
    decide: restoration
    because: Restoring it at a fixed age prevents the failure, and is worth its cost.
  - {id: ask-discard, ask: DISCARD}
  - id: take-discard
    when: {consequence: ["6", "7", "9"], DISCARD: yes}
    decide: discard
    because: Replacing it at a fixed age prevents the failure, and is worth its cost.
  - id: only-lubrication
    when: {consequence: ["6", "7", "9"], LUBRICATE: yes}
    decide: lubrication
    because: No other task is applicable and effective. A redesign may be desirable.
  - id: no-task
    when: {consequence: ["6", "7", "9"]}
    decide: no_maintenance
    because: No task is applicable and effective, and safety is not at stake. A redesign may be desirable.

  # Categories 5 and 8: every task that suits is taken, if together they are enough.
  - id: ask-enough
    when: {any: [{LUBRICATE: yes}, {CHECK: yes}, {INSPECT: yes}, {RESTORE: yes}, {DISCARD: yes}]}
    ask: ENOUGH
  - {id: add-check, when: {ENOUGH: yes, CHECK: yes}, add: failure_finding}
  - {id: add-inspection, when: {ENOUGH: yes, INSPECT: yes}, add: on_condition}
  - {id: add-restoration, when: {ENOUGH: yes, RESTORE: yes}, add: restoration}
  - {id: add-discard, when: {ENOUGH: yes, DISCARD: yes}, add: discard}
  - id: several-tasks
    when:
      ENOUGH: yes
      any:
        - {CHECK: yes, any: [{INSPECT: yes}, {RESTORE: yes}, {DISCARD: yes}]}
        - {INSPECT: yes, any: [{RESTORE: yes}, {DISCARD: yes}]}
        - {RESTORE: yes, DISCARD: yes}
    decide: combination
    because: Together the tasks make the risk tolerable.
  - id: safe-by-check
    when: {ENOUGH: yes, CHECK: yes}
    decide: failure_finding
    because: Regular checks find the hidden failure soon enough to keep the risk tolerable.
  - id: safe-by-inspection
    when: {ENOUGH: yes, INSPECT: yes}
    decide: on_condition
    because: Inspections make the risk tolerable.
  - id: safe-by-restoration
    when: {ENOUGH: yes, RESTORE: yes}
    decide: restoration
    because: Restoring it at a fixed age makes the risk tolerable.
  - id: safe-by-discard
    when: {ENOUGH: yes, DISCARD: yes}
    decide: discard
    because: Replacing it at a fixed age makes the risk tolerable.
  - id: safe-by-lubrication
    when: {ENOUGH: yes}
    decide: lubrication
    because: Lubrication or servicing alone is judged to make the risk tolerable.
  - id: must-redesign
    decide: redesign
    because: No task or combination of tasks makes the risk tolerable.

never:
  - {consequence: ["5", "8"], task: no_maintenance}

tests:
  - name: Lubrication ends nothing
    answers: {EVIDENT: yes, SAFETY: no, OPERATION: yes, LUBRICATE: yes}
    expect: {consequence: "6", next_question: INSPECT}
  - name: A bearing is greased and monitored
    answers: {EVIDENT: yes, SAFETY: no, OPERATION: yes, LUBRICATE: yes, INSPECT: yes}
    expect: {task: on_condition, added: [lubrication]}
  - name: A safety category goes on after a yes
    answers: {EVIDENT: yes, SAFETY: yes, LUBRICATE: no, INSPECT: yes}
    expect: {consequence: "5", next_question: RESTORE}
  - name: An extinguisher is checked, and its cartridge is replaced
    answers:
      {EVIDENT: no, MULTIPLE: yes, LUBRICATE: no, CHECK: yes, INSPECT: no, RESTORE: no, DISCARD: yes,
       ENOUGH: yes}
    expect: {consequence: "8", task: combination, added: [failure_finding, discard]}
  - name: A dangerous failure with no task needs a redesign
    answers: {EVIDENT: yes, SAFETY: yes, LUBRICATE: no, INSPECT: no, RESTORE: no, DISCARD: no}
    expect: {task: redesign}
