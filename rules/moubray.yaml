# The RCM II decision diagram, after John Moubray, Reliability-centred Maintenance (second edition).
# The logic is his. The wording and the examples are model-written, and are not the book's.
#
# To follow the diagram, read `rules` at the end: the first rule whose `when` is true fires.
# To change it for a site, leave this file alone and run `rcmexpert rules new site.yaml`.
format: 1
name: moubray
version: 1
title: The RCM II decision diagram

consequences:
  hidden: Hidden
  safety: Safety
  environmental: Environmental
  operational: Operational
  non_operational: Non-operational

tasks:
  on_condition: {label: Scheduled on-condition task, interval: on_condition}
  restoration: {label: Scheduled restoration, interval: age}
  discard: {label: Scheduled discard, interval: age, discards: yes}
  failure_finding: {label: Scheduled failure-finding, interval: failure_finding}
  combination: {label: Combination of tasks, interval: given, combines: yes}
  redesign: {label: Redesign is compulsory, redesign: yes}
  no_maintenance: {label: No scheduled maintenance}

# What must be true for a task to be feasible and worth doing. Each question lists the criteria that it uses.
criteria:
  # On-condition
  warning-sign:
    ask: Is there a clear sign that this failure is on its way?
    help: Vibration, heat, noise, metal in the oil, a crack or a thinning wall are such signs.
  steady-warning:
    ask: Is the time from that sign to the failure (the P-F interval) fairly consistent?
    help: If it varies, go by the shortest. A bearing that may last a day or a year gives no usable warning.
  checks-practical:
    ask: Can checks be made more often than the P-F interval?
    help: Six weeks of warning suits a check every three weeks. Ten minutes is too short for any round.
  time-to-act:
    ask: Would the time left after a check be enough to act?
    help: Count the time to get the part, the people and a stop. The sign may appear just after a check.
  # Restoration and discard
  wears-out:
    ask: Does the chance of this failure rise at a known age?
    help: Wear, corrosion and fatigue often do this. Electronics and most bearings fail at any age.
  most-survive:
    ask: Do most units reach that age?
    help: If many liners break early from impact, changing them at their wear limit prevents few failures.
  all-survive:
    ask: Do all units reach that age?
    help: Where a failure can do harm, none may fail early. A hoist rope is scrapped before any could break.
  restores:
    ask: Would the work restore the item's original resistance to this failure?
    help: Relining a chute does. Cleaning and painting a fatigued shaft does not.
  # Failure-finding
  testable:
    ask: Can the whole protective function be tested?
    help: Test from the sensor to the final action. A lamp test proves the lamp, not the trip.
  test-harmless:
    ask: Can it be tested without adding risk?
    help: A test that leaves the trip bypassed, or needs a real overpressure, may do more harm than good.
  test-practical:
    ask: Is the test practical as often as it is needed?
    help: A monthly test is not practical if it needs a shutdown that comes once in two years.
  # Combination
  each-feasible:
    ask: Are there two or more tasks that can each be done, and that each prevent some of these failures?
    help: Crack tests may find most faults in a hook, while an age limit removes those that they miss.
  # Worth doing
  multiple-failure-tolerable:
    ask: Would the task bring the risk of the multiple failure down to a tolerable level?
    help: >-
      The protection must work for so much of the time that it is very rarely out of order when needed. If
      the multiple failure only costs money, the task must pay: it must cost less than the losses it prevents.
  risk-tolerable:
    ask: Would this bring the risk of the failure down to a tolerable level?
    help: Judge the risk that remains against the site's own limit. Cost does not count here.
  cheaper-than-losses:
    ask: Over time, would the task cost less than the lost output and the repairs that it prevents?
    help: Checks at 600 a year pay if they prevent a stop that costs 20,000 every five years.
  cheaper-than-repairs:
    ask: Over time, would the task cost less than the repairs that it prevents?
    help: Checks at 600 a year do not pay if they only save a repair of 900 every five years.

# `unsure` is the cautious answer, taken when the analyst cannot say. `says` is what an answer establishes.
questions:
  # What does the failure lead to?
  H:
    ask: Would the crew notice this failure, on its own, during normal work?
    help: >-
      Judge as if no task were being done now: suppose that nobody checks or tests it, and that nothing else
      has failed. A duty pump that stops is noticed, because the flow stops. A standby pump that has seized
      is not, until the duty pump fails too.
    why: A hidden failure does nothing by itself, but leaves the plant unprotected. It has its own questions.
    says: {no: hidden}
    unsure: no
    column: H
  S:
    ask: Could this failure, or the damage that it does, hurt or kill someone?
    help: >-
      Judge as if no task were being done now. Think of the lost function and of the way in which it fails.
      A hoist brake that slips drops its load; a coupling that bursts throws metal.
    why: Where people could be hurt, a task is judged by risk, and running to failure is not allowed.
    says: {yes: harm}
    unsure: yes
    column: S
  E:
    ask: Could this failure, or the damage that it does, breach an environmental rule?
    help: >-
      Judge as if no task were being done now. Count laws, permits and the company's own standards. A torn
      filter bag that takes the stack past its dust limit is a breach. A drip that stays in its bund is not.
    why: A breach is treated like harm to people, so running to failure is not allowed.
    says: {yes: harm}
    unsure: yes
    column: E
  O:
    ask: Does this failure directly hurt output, quality, service or running cost?
    help: >-
      Judge as if no task were being done now, and look beyond the cost of the repair. The only feed pump of
      a boiler stops production when it fails. A pump whose standby takes over costs only its repair.
    why: It decides whether a task's cost is compared with lost output plus repairs, or with repairs alone.
    unsure: yes
    column: O

  # Hidden failures
  H1:
    ask: Is an on-condition task feasible and worth doing?
    help: >-
      It looks for a sign that the hidden failure is coming. The internal resistance of a standby battery
      climbs for months before the battery can no longer start the engine. If the multiple failure only costs
      money, the task must pay.
    why: Checks are tried first, because they disturb the item least and let it run for most of its life.
    criteria: [warning-sign, steady-warning, checks-practical, time-to-act, multiple-failure-tolerable]
    show: [pf_hours, net_pf_hours]
    unsure: no
    column: 1
  H2:
    ask: Is scheduled restoration feasible and worth doing?
    help: >-
      The item is overhauled at a fixed age, whatever its state. A relief valve in fouling service is
      stripped and cleaned before deposits can make it stick. If the multiple failure only costs money, the
      task must pay.
    why: The next choice after checks is work at a fixed age. An overhaul usually costs less than a new item.
    criteria: [wears-out, most-survive, restores, multiple-failure-tolerable]
    show: [wear_out]
    unsure: no
    column: 2
  H3:
    ask: Is scheduled discard feasible and worth doing?
    help: >-
      The item is replaced by a new one at a fixed age, whatever its state. The cell of a gas detector is
      changed before it dries out. If the multiple failure only costs money, the task must pay.
    why: An item that wears out and cannot be restored can still be replaced in time.
    criteria: [wears-out, most-survive, multiple-failure-tolerable]
    show: [wear_out]
    unsure: no
    column: 3
  H4:
    ask: Is a failure-finding task feasible and worth doing?
    help: >-
      It tests whether the item has already failed. The fire pump is started every week; the level is raised
      until the high-level switch trips. If the multiple failure only costs money, the test must pay.
    why: A hidden failure that cannot be prevented can still be found before the protection is needed.
    criteria: [testable, test-harmless, test-practical, multiple-failure-tolerable]
    show: [mean_life_hours]
    says: {no: no_test}
    unsure: no
    column: H4
  H5:
    ask: Could the multiple failure harm people or the environment?
    help: >-
      Suppose that this item has failed, and then the thing that it protects fails too. A stuck relief valve
      and an overpressure burst a vessel. A dead standby pump and a dead duty pump may only stop output.
    why: No task is suitable for this failure. If it could lead to harm, the design must change.
    says: {yes: harm}
    unsure: yes
    column: H5

  # Safety and environmental consequences
  S1:
    ask: Is an on-condition task feasible and worth doing?
    help: >-
      It looks for a sign that the failure is coming, early enough to prevent the harm. The wall of an acid
      line is measured, and the line is replaced long before it could leak.
    why: Checks are tried first, because they disturb the item least and let it run for most of its life.
    criteria: [warning-sign, steady-warning, checks-practical, time-to-act, risk-tolerable]
    show: [pf_hours, net_pf_hours]
    unsure: no
    column: 1
  S2:
    ask: Is scheduled restoration feasible and worth doing?
    help: >-
      The item is overhauled at an age before any unit fails. A hoist brake is relined well before the
      earliest lining could wear through.
    why: The next choice after checks is work at a fixed age. An overhaul usually costs less than a new item.
    criteria: [wears-out, all-survive, restores, risk-tolerable]
    show: [wear_out]
    unsure: no
    column: 2
  S3:
    ask: Is scheduled discard feasible and worth doing?
    help: >-
      The item is replaced by a new one at an age before any unit fails. A chlorine transfer hose is scrapped
      at its safe life, however good it looks.
    why: An item that wears out and cannot be restored can still be replaced in time.
    criteria: [wears-out, all-survive, risk-tolerable]
    show: [wear_out]
    unsure: no
    column: 3
  S4:
    ask: Is a combination of tasks feasible and worth doing?
    help: >-
      Tasks that fall short alone may be enough together. A crane rope is inspected for broken wires, and is
      also scrapped at a fixed age.
    why: This is the last way to make the risk tolerable without changing the design.
    criteria: [each-feasible, risk-tolerable]
    unsure: no
    column: S4

  # Operational consequences
  O1:
    ask: Is an on-condition task feasible and worth doing?
    help: >-
      It looks for a sign that the failure is coming. Vibration readings on a kiln fan let its bearing be
      changed at a planned stop.
    why: Checks are tried first, because they disturb the item least and let it run for most of its life.
    criteria: [warning-sign, steady-warning, checks-practical, time-to-act, cheaper-than-losses]
    show: [pf_hours, net_pf_hours]
    unsure: no
    column: 1
  O2:
    ask: Is scheduled restoration feasible and worth doing?
    help: >-
      The item is overhauled at a fixed age, whatever its state. A mill's rollers are built up by welding
      after a set number of running hours.
    why: The next choice after checks is work at a fixed age. An overhaul usually costs less than a new item.
    criteria: [wears-out, most-survive, restores, cheaper-than-losses]
    show: [wear_out, worth_doing]
    unsure: no
    column: 2
  O3:
    ask: Is scheduled discard feasible and worth doing?
    help: >-
      The item is replaced by a new one at a fixed age, whatever its state. The diaphragm of a dosing pump is
      changed before fatigue can split it and spoil a batch.
    why: This is the last task that could save money. Without it, the item is repaired when it fails.
    criteria: [wears-out, most-survive, cheaper-than-losses]
    show: [wear_out, worth_doing]
    unsure: no
    column: 3

  # Non-operational consequences
  N1:
    ask: Is an on-condition task feasible and worth doing?
    help: >-
      It pays only if an early repair is much cheaper than a late one. On a pump with a standby, catching a
      noisy bearing saves the shaft and the casing.
    why: Checks are tried first, because they disturb the item least and let it run for most of its life.
    criteria: [warning-sign, steady-warning, checks-practical, time-to-act, cheaper-than-repairs]
    show: [pf_hours, net_pf_hours]
    unsure: no
    column: 1
  N2:
    ask: Is scheduled restoration feasible and worth doing?
    help: >-
      It pays only if an overhaul is much cheaper than a repair. Recoating a spare tank on time saves
      replacing its rusted plates.
    why: The next choice after checks is work at a fixed age. An overhaul usually costs less than a new item.
    criteria: [wears-out, most-survive, restores, cheaper-than-repairs]
    show: [wear_out, worth_doing]
    unsure: no
    column: 2
  N3:
    ask: Is scheduled discard feasible and worth doing?
    help: >-
      It pays only if the failure damages more than the part. A cheap timing belt is changed on time because
      a broken one wrecks the engine.
    why: This is the last task that could save money. Without it, the item is repaired when it fails.
    criteria: [wears-out, most-survive, cheaper-than-repairs]
    show: [wear_out, worth_doing]
    unsure: no
    column: 3

rules:
  # The top row of the diagram. `basis` says whether an age limit is set by cost, risk or availability.
  - {id: ask-H, ask: H}
  - id: hidden
    when: {H: no}
    set: {consequence: hidden, basis: availability}
    because: Nobody would notice this failure until something else fails too.
  - {id: ask-S, when: {H: yes}, ask: S}
  - id: safety
    when: {S: yes}
    set: {consequence: safety, basis: risk}
    because: The failure could hurt someone.
  - {id: ask-E, when: {S: no}, ask: E}
  - id: environmental
    when: {E: yes}
    set: {consequence: environmental, basis: risk}
    because: The failure could breach an environmental rule.
  - {id: ask-O, when: {E: no}, ask: O}
  - id: operational
    when: {O: yes}
    set: {consequence: operational, basis: cost}
    because: The failure affects output, quality, service or running cost, as well as needing a repair.
  - id: non-operational
    when: {O: no}
    set: {consequence: non_operational, basis: cost}
    because: The only cost of the failure is the repair.

  # Hidden failures
  - {id: ask-H1, when: {consequence: hidden}, ask: H1}
  - id: H1-yes
    when: {H1: yes}
    decide: on_condition
    because: Checks find the failure coming, so the protection works when it is needed.
  - {id: ask-H2, when: {H1: no}, ask: H2}
  - id: H2-yes
    when: {H2: yes}
    decide: restoration
    because: It is overhauled before it wears out, so the protection works when it is needed.
  - {id: ask-H3, when: {H2: no}, ask: H3}
  - id: H3-yes
    when: {H3: yes}
    decide: discard
    because: It is replaced before it wears out, so the protection works when it is needed.
  - {id: ask-H4, when: {H3: no}, ask: H4}
  - id: H4-yes
    when: {H4: yes}
    decide: failure_finding
    because: Regular tests find the hidden failure soon enough to keep the risk tolerable.
  - {id: ask-H5, when: {H4: no}, ask: H5}
  - id: H5-yes
    when: {H5: yes}
    decide: redesign
    because: No task is suitable, and the multiple failure could harm people or the environment.
  - id: H5-no
    when: {H5: no}
    decide: no_maintenance
    because: No task is suitable, and the multiple failure only costs money. A redesign may be worthwhile.

  # Safety and environmental consequences
  - {id: ask-S1, when: {consequence: [safety, environmental]}, ask: S1}
  - {id: S1-yes, when: {S1: yes}, decide: on_condition, because: Checks make the risk tolerable.}
  - {id: ask-S2, when: {S1: no}, ask: S2}
  - {id: S2-yes, when: {S2: yes}, decide: restoration, because: Overhauls make the risk tolerable.}
  - {id: ask-S3, when: {S2: no}, ask: S3}
  - {id: S3-yes, when: {S3: yes}, decide: discard, because: Replacement makes the risk tolerable.}
  - {id: ask-S4, when: {S3: no}, ask: S4}
  - {id: S4-yes, when: {S4: yes}, decide: combination, because: Together the tasks make the risk tolerable.}
  - {id: S4-no, when: {S4: no}, decide: redesign, because: No task makes the risk tolerable.}

  # Operational consequences
  - {id: ask-O1, when: {consequence: operational}, ask: O1}
  - id: O1-yes
    when: {O1: yes}
    decide: on_condition
    because: The checks cost less than the lost output and the repairs that they prevent.
  - {id: ask-O2, when: {O1: no}, ask: O2}
  - id: O2-yes
    when: {O2: yes}
    decide: restoration
    because: The overhauls cost less than the lost output and the repairs that they prevent.
  - {id: ask-O3, when: {O2: no}, ask: O3}
  - id: O3-yes
    when: {O3: yes}
    decide: discard
    because: Replacing it early costs less than the lost output and the repairs that this prevents.
  - id: O3-no
    when: {O3: no}
    decide: no_maintenance
    because: No task is both feasible and cheaper than letting it fail. A redesign may be worthwhile.

  # Non-operational consequences
  - {id: ask-N1, when: {consequence: non_operational}, ask: N1}
  - id: N1-yes
    when: {N1: yes}
    decide: on_condition
    because: The checks cost less than the repairs that they prevent.
  - {id: ask-N2, when: {N1: no}, ask: N2}
  - id: N2-yes
    when: {N2: yes}
    decide: restoration
    because: The overhauls cost less than the repairs that they prevent.
  - {id: ask-N3, when: {N2: no}, ask: N3}
  - id: N3-yes
    when: {N3: yes}
    decide: discard
    because: Replacing it early costs less than the repairs that this prevents.
  - id: N3-no
    when: {N3: no}
    decide: no_maintenance
    because: No task is both feasible and cheaper than letting it fail. A redesign may be worthwhile.

# No rule may decide these, here or in any rule set that extends this one. They go by ids. The checks that go
# by what the answers say apply as well, to every rule set.
never:
  - {consequence: [safety, environmental], task: no_maintenance}
  - {consequence: hidden, H5: yes, task: no_maintenance}

tests:
  - name: A standby pump is started now and then
    answers: {H: no, H1: no, H2: no, H3: no, H4: yes}
    expect: {consequence: hidden, basis: availability, task: failure_finding}
  - name: A safety device that cannot be tested must change
    answers: {H: no, H1: no, H2: no, H3: no, H4: no, H5: yes}
    expect: {task: redesign}
  - name: A dangerous failure is never left to happen
    answers: {H: yes, S: yes, S1: no, S2: no, S3: no, S4: no}
    expect: {consequence: safety, basis: risk, task: redesign}
  - name: An environmental breach leads to the safety questions
    answers: {H: yes, S: no, E: yes}
    expect: {consequence: environmental, next_question: S1}
  - name: A fan bearing is monitored
    answers: {H: yes, S: no, E: no, O: yes, O1: yes}
    expect: {consequence: operational, basis: cost, task: on_condition}
  - name: A lamp is changed when it fails
    answers: {H: yes, S: no, E: no, O: no, N1: no, N2: no, N3: no}
    expect: {consequence: non_operational, task: no_maintenance}
