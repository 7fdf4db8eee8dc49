# Reliability-centred spares: should a part be kept in stock, or ordered when it is needed?
#
# The rules use what the study already says, and ask a question only when that is not enough to decide.
# Until a question is answered, the worksheet shows the result of its cautious answer (`unsure`).
format: 1
name: rcs
version: 1
title: Reliability-centred spares
subject: part

questions:
  WAIT:
    ask: If the part is not in store, can the repair wait for a delivery at no real loss?
    why: No failure that needs this part affects output, so there may be no reason to stock it.
    help: >-
      Think of the whole lead time, and of what else could fail meanwhile. The seal of one of two sump pumps
      can wait a week. It cannot wait six months, for the other pump may fail in that time.
    unsure: no
  SUPPLY:
    ask: Once a check finds the fault, can the supplier deliver before the part fails?
    why: Checks warn of every failure of this part, but the warning time or the delivery time is missing.
    help: >-
      Compare the shortest warning that a check gives with the slowest delivery that you have seen. Monthly
      vibration readings that give two months of warning are enough for a bearing that comes in a week.
      If the study has the part's lead time and the P-F interval, this question is not asked.
    unsure: no
  KEEP:
    ask: Can a spare be kept fit for use for many years, at a cost that the plant accepts?
    why: The part is needed less than once in ten years, so a spare will wait a long time in store.
    help: >-
      Think of shelf life, care in store, obsolescence and the money tied up. A spare rotor stays good if it
      is turned and kept dry. A battery or a rubber diaphragm may be useless on the day that it is needed.
    unsure: yes

tasks:
  hold: {label: Hold in store, holds: yes}
  order_on_demand: {label: Order on demand, holds: no}

rules:
  - id: past-issues
    when: {all_decided: no, from_past_issues: yes}
    decide: hold
    because: Stock it. No failure mode names it, so its past issues are taken as its demand.
  - id: modes-open
    when: {all_decided: no}
    decide: hold
    because: Stock it for now. An item or a failure mode that uses it has no decision yet.
  - id: only-planned
    when: {all_economic: yes, only_planned: yes}
    decide: order_on_demand
    because: Order it for the date of the work. Only scheduled tasks use it.

  # Do checks warn of the failure, and can the supplier deliver in time?
  - id: misses-cost-more
    when: {all_economic: yes, warning_covers_lead_time: yes, chance_in_time: {below: 1}, stock_pays: yes}
    decide: hold
    because: Stock it. Checks seldom miss the fault, but waiting when they do costs more than keeping one.
  - id: foreseen
    when: {all_economic: yes, all_on_condition: yes, warning_covers_lead_time: yes}
    decide: order_on_demand
    because: Order it when needed. Checks find the fault early enough for a new one to be delivered.
  - id: supplier-in-time
    when: {all_economic: yes, all_on_condition: yes, SUPPLY: yes}
    decide: order_on_demand
    because: Order it when needed. Checks warn of every failure, and the supplier can deliver in time.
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
    because: Order it when needed. Nothing is lost while the repair waits for the part.

  # If the part is rarely needed, will a spare still be fit for use?
  - id: ask-keep
    when: {demand_per_year: {below: 0.1}}
    ask: KEEP
  - id: cannot-keep
    when: {KEEP: no, all_economic: yes}
    decide: order_on_demand
    because: Order it when needed. A spare cannot be kept in store, so the repair must wait for delivery.

  - id: stock-does-not-pay
    when: {all_economic: yes, stock_pays: no}
    decide: order_on_demand
    because: Order it when needed. Keeping one costs more than waiting for one.

  - id: harm
    when: {all_economic: no}
    decide: hold
    because: Stock it. Waiting for it could leave people, the environment or a protective function at risk.
  - id: warning-too-short
    when: {all_on_condition: yes, warning_covers_lead_time: no}
    decide: hold
    because: Stock it. A check can miss the fault, or find it too late for a new one to be delivered.
  - id: not-foreseen
    decide: hold
    because: Stock it. It can be needed before a new one is delivered, and waiting would cost money.

  - id: supply-must-change
    when: {KEEP: no, all_economic: yes}
    warn: >-
      A spare cannot be kept in store, and waiting for one costs money. The supply or the design should
      change. Agree a loan or a shared spare with the maker, or fit a part that is easier to get.
  - id: design-must-change
    when: {KEEP: no, all_economic: no}
    level: error
    warn: >-
      A spare cannot be kept in store, and waiting for one leaves people, the environment or a protective
      function at risk. The supply or the design must change. Keep a spare until that is done.
  - id: waiting-costs-more
    when: {WAIT: yes, stock_pays: yes}
    warn: >-
      You answered that the repair can wait at no real loss, but at the cost that you give for a stock-out it
      would be cheaper to keep the part. Correct the answer or the cost.
  - id: lead-time-beyond-horizon
    when: {task: hold, lead_time_in_horizons: {above: 1}}
    level: info
    warn: >-
      Delivery takes longer than the horizon, so the need over the horizon would run out before an order
      arrives. Go by the reorder point, which allows for the whole delivery time.
  - id: insurance-spare
    when: {task: hold, stock_quantity: 0}
    level: info
    warn: >-
      This is an insurance spare: it will probably not be needed within the horizon, and is kept so that a
      repair does not have to wait for a delivery.

never:
  - {all_economic: no, task: order_on_demand}

tests:
  - facts: {all_decided: yes, all_economic: yes, stock_pays: no}
    expect: {task: order_on_demand}
  - facts: {all_decided: yes, all_economic: no, stock_pays: no}
    expect: {task: hold}
  - facts: {all_decided: yes, all_economic: yes, all_on_condition: yes, warning_covers_lead_time: yes}
    expect: {task: order_on_demand}
  - facts: {all_decided: yes, all_economic: no, all_on_condition: yes, warning_covers_lead_time: yes}
    expect: {task: hold}
  - facts: {all_decided: yes, all_economic: yes, worst_consequence: non_operational}
    answers: {WAIT: yes}
    expect: {task: order_on_demand}
