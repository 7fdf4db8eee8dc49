# Reliability-centred spares: should a part be held, or ordered when it is needed?
#
# The rules use what the study already knows, and ask only where that does not settle it. Until a question
# is answered, the worksheet shows where its cautious answer leads.
format: 1
name: rcs
version: 1
title: Reliability-centred spares
subject: part

questions:
  WAIT:
    ask: If the part is not in store, can the repair wait for a delivery at no real loss?
    why: No failure that uses this part affects output, so holding it may buy nothing.
    help: >-
      Think of the whole lead time, and of what else could fail meanwhile. The seal of one of two sump pumps
      can wait a week. It cannot wait six months, for the other pump may fail in that time.
    unsure: no
  SUPPLY:
    ask: Can the supplier deliver between a check that finds the fault and the failure?
    why: Every need for this part is foreseen by a check, but the study cannot compare the two times.
    help: >-
      Compare the least warning that a check leaves with the slowest delivery that you have seen. Monthly
      vibration readings that leave two months are enough for a bearing that comes in a week. Giving the
      part's lead_time and the mode's pf_interval settles this without the question.
    unsure: no
  KEEP:
    ask: Can a spare be kept fit for use for many years, at a cost that the plant accepts?
    why: The part is needed less than once in ten years, so a spare will stand idle for long.
    help: >-
      Think of shelf life, care in store, obsolescence and the money tied up. A spare rotor keeps if it is
      turned and kept dry. A battery or a rubber diaphragm may be useless on the day that it is needed.
    unsure: yes

tasks:
  hold: {label: Hold in store}
  order_on_demand: {label: Order on demand}

rules:
  - id: modes-open
    when: {all_decided: no}
    decide: hold
    because: No failure mode uses it yet, or not all that do are decided, so it is held for now.

  # Can the need be foreseen, and can the supplier deliver in time?
  - id: foreseen
    when: {all_economic: yes, all_on_condition: yes, warning_covers_lead_time: yes}
    decide: order_on_demand
    because: Checks foresee every need, with more warning than the supplier takes.
  - id: supplier-in-time
    when: {all_economic: yes, all_on_condition: yes, SUPPLY: yes}
    decide: order_on_demand
    because: Checks foresee every need, and the supplier can deliver in time.
  - id: ask-supply
    when: {all_economic: yes, all_on_condition: yes, times_compared: no}
    ask: SUPPLY

  # What happens without the part?
  - id: ask-wait
    when: {all_economic: yes, worst_consequence: non_operational}
    ask: WAIT
  - id: can-wait
    when: {all_economic: yes, WAIT: yes}
    decide: order_on_demand
    because: Nothing is lost while a repair waits for the part.

  # What if no stock level will do?
  - id: ask-keep
    when: {demand_per_year: {below: 0.1}}
    ask: KEEP
  - id: cannot-keep
    when: {KEEP: no, all_economic: yes}
    decide: order_on_demand
    because: A spare cannot be kept, so the wait for one has to be borne.

  - id: harm
    when: {all_economic: no}
    decide: hold
    because: Being without it would prolong a risk that is not only a matter of money.
  - id: warning-too-short
    when: {all_on_condition: yes, warning_covers_lead_time: no}
    decide: hold
    because: The checks give less warning than the supplier takes.
  - id: not-foreseen
    decide: hold
    because: A need can come before a delivery could, and waiting would cost.

  - id: supply-must-change
    when: {KEEP: no, all_economic: yes}
    warn: >-
      No stock level will do, so supply or design should change. The part cannot be kept and its absence
      costs; agree a loan or a shared spare with the maker, or fit a part that is easier to get.
  - id: design-must-change
    when: {KEEP: no, all_economic: no}
    level: error
    warn: >-
      No stock level will do, so supply or design must change. The part cannot be kept, and its absence
      prolongs a risk to people, the environment or a protective function. Hold it until that is resolved.
  - id: lead-time-beyond-horizon
    when: {task: hold, lead_time_in_horizons: {above: 1}}
    warn: >-
      A delivery takes longer than the horizon, so the quantity may run out first. Order by the reorder
      point, lengthen the horizon, or find a faster supply.
  - id: insurance-spare
    when: {task: hold, stock_quantity: 0}
    level: info
    warn: >-
      The confidence is reached with no stock at all. If even a rare wait cannot be borne, hold one as
      insurance, or give a stockout_cost to have that weighed.

never:
  - {all_economic: no, task: order_on_demand}

tests:
  - facts: {all_decided: yes, all_economic: yes, all_on_condition: yes, warning_covers_lead_time: yes}
    expect: {task: order_on_demand}
  - facts: {all_decided: yes, all_economic: no, all_on_condition: yes, warning_covers_lead_time: yes}
    expect: {task: hold}
  - facts: {all_decided: yes, all_economic: yes, worst_consequence: non_operational}
    answers: {WAIT: yes}
    expect: {task: order_on_demand}
