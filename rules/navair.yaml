# RCM after NAVAIR 00-25-403, the US Naval Air Systems Command's guidelines.
# It is model-written from public descriptions. It is not the manual's wording, and it is NOT CERTIFIED: no
# authority has approved it.
#
# Two questions sort a failure into four classes. Every kind of task is then considered, and the acceptable
# option that costs least for each operating hour wins. Costs are shown by the year, which ranks them alike.
# Where safety or the environment is at stake, only tasks that make the risk tolerable are acceptable, and
# some action is required.
#
# This file adds three choices of its own:
#   - servicing is done as well as the winning task, because a study cannot say how many failures it saves;
#   - the analyst judges the cost of another action, such as a redesign, because a study holds none;
#   - if a cost is missing, the analyst chooses, or the first acceptable task is taken where there is a risk.
format: 1
name: navair
version: 1
title: Options compared by cost, after NAVAIR 00-25-403 (not certified)

consequences:
  evident_safety: {label: Evident safety or environmental, like: safety}
  evident_economic: {label: Evident economic or operational, like: operational}
  hidden_safety: {label: Hidden safety or environmental, like: hidden}
  hidden_economic: {label: Hidden economic or operational, like: hidden}

tasks:
  servicing: {label: Servicing or lubrication, interval: given}
  on_condition: {label: On-condition task, interval: on_condition, feasible: {OC: yes}}
  restoration: {label: Hard-time restoration, interval: age, feasible: {REPLACE: no}}
  discard: {label: Hard-time replacement, interval: age, feasible: {REPLACE: yes}}
  failure_finding: {label: Failure-finding task, interval: failure_finding, feasible: {FF: yes}}
  no_maintenance: {label: No preventive task, feasible: {SAFETY: no}}
  redesign: {label: Other action}

criteria:
  acceptable:
    ask: Would the task make the risk tolerable, or is only money at stake?
    help: Where only money is at stake, answer yes. The costs are compared afterwards.

questions:
  # The four classes of consequence
  EVIDENT:
    ask: Would the operator notice this failure, on its own, during normal duties?
    help: >-
      Judge as if no task were being done now. A loss of hydraulic pressure shows on a gauge. A fire
      detector that has gone dead shows nothing.
    why: A hidden failure is judged together with the second failure that it would let through.
    says: {no: hidden}
    unsure: no
    column: EV
  SAFETY:
    ask: Could this failure hurt someone, or seriously breach an environmental rule?
    help: >-
      Count the damage that it does. For a hidden failure, suppose that the item is needed: a dead fire
      detector lets a fire spread.
    why: Such a failure requires action, and only options that make the risk tolerable are compared.
    says: {yes: harm}
    unsure: yes
    column: SA

  # The options
  SERVICE:
    ask: Does the item need servicing or lubrication to reach its normal life?
    help: This replenishes something that is used up in operation, such as oil, grease or nitrogen.
    why: Servicing is done as well as any other task that is chosen.
    unsure: no
    column: SV
  OC:
    ask: Is an on-condition task feasible and acceptable?
    help: It looks for a sign that the failure is coming, such as a crack or metal in the oil.
    why: Every acceptable option is listed first. Then their costs are compared.
    criteria:
      - {id: warning-sign, ask: "Is there a clear sign that this failure is on its way?"}
      - id: steady-warning
        ask: Is the time from that sign to the failure consistent, and long enough to act?
      - acceptable
    show: [pf_hours, net_pf_hours]
    unsure: no
    column: OC
  HT:
    ask: Is a hard-time task feasible and acceptable?
    help: The item is overhauled or replaced at a fixed age, whatever its state.
    why: Every acceptable option is listed first. Then their costs are compared.
    criteria:
      - {id: wears-out, ask: "Does the chance of this failure rise at a known age?"}
      - {id: survives, ask: "Do enough units reach that age (all, where safety is at stake)?"}
      - acceptable
    show: [wear_out]
    unsure: no
    column: HT
  REPLACE:
    ask: Does the hard-time task replace the item with a new one?
    help: Changing a cartridge does. Overhauling a gearbox does not.
    why: A replacement uses a spare part, which adds to the task's cost and to the stock that is needed.
    unsure: yes
  FF:
    ask: Is a failure-finding task feasible and acceptable?
    help: It tests whether the item still works, as when a fire detector is tried with a heat source.
    why: A hidden failure can be found and put right before the item is needed.
    criteria:
      - {id: testable, ask: "Can the whole function be tested, often enough and without adding risk?"}
      - acceptable
    says: {no: no_test}
    unsure: no
    column: FF
  OTHER:
    ask: Would another action, such as a redesign, cost less for each operating hour than the best option?
    help: >-
      A change of procedure, of training or of operating limits counts too. Spread its cost over the operating
      hours that remain. Where safety is at stake, it must also make the risk tolerable.
    why: A one-off change can be cheaper over the item's life than a task, or than the failures.
    show: [cheapest]
    unsure: no
    column: OA

  # These are asked when a cost is missing. The last also confirms that a test does not pay.
  OC_BEST:
    ask: Would the on-condition task cost less for each operating hour than any other task, or than none?
    help: Add the checks, the planned repairs and the failures that the checks would miss.
    why: The cost of at least one option is missing. If you enter each task's costs, this is not asked.
    show: [cheapest]
    unsure: no
  HT_BEST:
    ask: Of the options that are left, would the hard-time task cost least for each operating hour?
    help: Add the work, its parts, its downtime and the failures that would come before the age limit.
    why: The cost of at least one option is missing. If you enter each task's costs, this is not asked.
    show: [cheapest, worth_doing]
    unsure: no
  FF_PAYS:
    ask: Would the failure-finding task cost less for each operating hour than the losses that it prevents?
    help: Compare the tests with the multiple failures that would happen if nobody looked.
    why: A hidden failure is left untested only if someone has judged that the test does not pay.
    show: [cheapest]
    says: {no: no_test}
    unsure: yes

rules:
  - {id: ask-evident, ask: EVIDENT}
  - {id: ask-safety, ask: SAFETY}
  - {id: evident-safety, when: {EVIDENT: yes, SAFETY: yes}, set: {consequence: evident_safety, basis: risk}}
  - {id: evident-economic, when: {EVIDENT: yes, SAFETY: no}, set: {consequence: evident_economic, basis: cost}}
  - id: hidden-safety
    when: {EVIDENT: no, SAFETY: yes}
    set: {consequence: hidden_safety, basis: availability}
  - {id: hidden-economic, when: {EVIDENT: no, SAFETY: no}, set: {consequence: hidden_economic, basis: cost}}

  # Which options are acceptable?
  - {id: ask-service, ask: SERVICE}
  - {id: service, when: {SERVICE: yes}, add: servicing, because: The item needs it to reach its normal life.}
  - {id: ask-OC, ask: OC}
  - {id: ask-HT, ask: HT}
  - {id: ask-replace, when: {HT: yes}, ask: REPLACE}
  - {id: ask-FF, when: {EVIDENT: no}, ask: FF}
  - id: action-required
    when: {SAFETY: yes, OC: no, HT: no, any: [{EVIDENT: yes}, {FF: no}]}
    decide: redesign
    because: No task makes the risk tolerable, so a redesign or another action is required.
  - {id: ask-other, ask: OTHER}
  - id: other-action
    when: {OTHER: yes}
    decide: redesign
    because: A one-off change is judged to cost less for each operating hour than any other option.

  # If all their costs are known, the cheapest wins.
  - id: cheapest-on-condition
    when: {OTHER: no, OC: yes, cheapest: on_condition}
    decide: on_condition
    because: Of the acceptable options, it costs least for each operating hour.
  - id: cheapest-restoration
    when: {OTHER: no, REPLACE: no, cheapest: restoration}
    decide: restoration
    because: Of the acceptable options, it costs least for each operating hour.
  - id: cheapest-replacement
    when: {OTHER: no, REPLACE: yes, cheapest: discard}
    decide: discard
    because: Of the acceptable options, it costs least for each operating hour.
  - id: cheapest-failure-finding
    when: {OTHER: no, FF: yes, cheapest: failure_finding}
    decide: failure_finding
    because: Of the acceptable options, it costs least for each operating hour.

  # If a cost is missing, the analyst chooses where only money is at stake. Otherwise the order does.
  - {id: ask-OC-best, when: {SAFETY: no, OC: yes, cheapest: {known: no}}, ask: OC_BEST}
  - id: take-on-condition
    when: {any: [{OC_BEST: yes}, {SAFETY: yes, OC: yes}]}
    decide: on_condition
    because: A cost is missing. This task is judged the cheapest, or is the first to make the risk tolerable.
  - {id: ask-HT-best, when: {SAFETY: no, HT: yes, cheapest: {known: no}}, ask: HT_BEST}
  - id: take-restoration
    when: {REPLACE: no, any: [{HT_BEST: yes}, {SAFETY: yes}]}
    decide: restoration
    because: A cost is missing. This task is judged the cheapest, or is the first to make the risk tolerable.
  - id: take-replacement
    when: {REPLACE: yes, any: [{HT_BEST: yes}, {SAFETY: yes}]}
    decide: discard
    because: A cost is missing. This task is judged the cheapest, or is the first to make the risk tolerable.
  - {id: ask-FF-pays, when: {SAFETY: no, FF: yes}, ask: FF_PAYS}
  - id: take-failure-finding
    when: {FF: yes, any: [{FF_PAYS: yes}, {SAFETY: yes}]}
    decide: failure_finding
    because: The test is judged to pay, or is the only task that makes the risk tolerable.

  - id: only-servicing
    when: {SERVICE: yes}
    decide: servicing
    because: No other task costs less for each operating hour than repairing the failures.
  - id: no-task
    decide: no_maintenance
    because: No task costs less for each operating hour than repairing the failures.

never:
  - {SAFETY: yes, task: no_maintenance}

tests:
  - name: A feasible check does not end the questions
    answers: {EVIDENT: yes, SAFETY: no, SERVICE: no, OC: yes}
    expect: {consequence: evident_economic, next_question: HT}
  - name: A cheaper replacement beats a feasible check, and the servicing is done too
    answers: {EVIDENT: yes, SAFETY: no, SERVICE: yes, OC: yes, HT: yes, REPLACE: yes, OTHER: no}
    facts: {cheapest: discard}
    expect: {task: discard, added: [servicing]}
  - name: No task can win where only money is at stake
    answers: {EVIDENT: yes, SAFETY: no, SERVICE: no, OC: yes, HT: no, OTHER: no}
    facts: {cheapest: no_maintenance}
    expect: {task: no_maintenance}
  - name: Cost never outweighs risk
    answers: {EVIDENT: no, SAFETY: yes, SERVICE: no, OC: no, HT: no, FF: yes, OTHER: no}
    facts: {cheapest: no_maintenance}
    expect: {consequence: hidden_safety, task: failure_finding}
  - name: Servicing is not enough against harm
    answers: {EVIDENT: yes, SAFETY: yes, SERVICE: yes, OC: no, HT: no}
    expect: {task: redesign}
