# These checks compare a decision with the data. They apply under every rule set. They only warn, and never
# change the decision.
#
# A finding's first sentence says what is wrong, and must make sense alone. The rest says what to do.
format: 1
name: audit
version: 1
title: Checks of decisions against the data

rules:
  - id: wear-out-not-shown
    when: {age_based: yes, wear_out: [unclear, ruled_out]}
    warn: >-
      The task is done at a fixed age, but the data do not show wear-out. An age limit helps only if the
      chance of failure rises with age. {what_it_saves} Look for an on-condition task, collect more failure
      data, or record the engineering reason for expecting wear-out.

  - id: trend
    when: {trend: [worsening, improving]}
    warn: >-
      The times between failures show a trend ({trend}), so figures based on them will mislead. Find out what
      changed, and use only the failures since then. If you sorted the times by size, list them in the order
      in which they happened.

  - id: serial-correlation
    when: {serial_correlation: [positive, negative]}
    warn: >-
      Each time between failures depends on the one before ({serial_correlation} correlation), so the life
      model may be wrong. Look for a shared cause, such as a bad batch of parts or a poor repair. Check that
      the times are listed in the order in which they happened.

  - id: few-failures
    # A rule of thumb: with fewer than three failures for each parameter, one more can change the fit greatly.
    when: {failures_per_parameter: {below: 3}}
    warn: >-
      There are too few failures ({failure_count}) for a reliable life model, so its figures are rough. Add
      failures from similar machines, enter a Weibull shape that you know, or use the exponential model.

  - id: negative-lives
    when: {share_below_zero: {above: 0.01}}
    warn: >-
      The life model gives some units a life below zero, which distorts the mean life and any age limit. The
      fraction below zero is {share_below_zero}. Use a Weibull or a lognormal model instead.

  - id: interval-too-long
    when: {interval_ratio: {above: 1.000001}}
    warn: >-
      Your interval of {interval_hours} h is longer than the computed {computed_hours} h. Shorten it, or
      record why the longer one is acceptable.

  - id: not-worth-doing
    when: {only_money: yes, saving_percent: {below: 1}}
    warn: >-
      The task costs more than it saves, or saves under 1%. A year costs {task_cost_per_year} with it, and
      {failure_cost_per_year} without it. Check the costs.

  - id: high-tolerable-risk
    when: {tolerable_percent: {above: 10.000001}}
    warn: >-
      The age limit lets {tolerable_percent}% of the units fail. Check the tolerable chance of failure: it is
      the share that may fail, not the share that must survive.

  - id: high-unavailability
    when: {unavailable_percent: {above: 5}}
    warn: >-
      The protection would be out of action {unavailable_percent}% of the time. Check that you can tolerate
      that.

  - id: frequent-tests
    when: {tests_per_day: {above: 1.000001}}
    warn: >-
      The protection must be tested {tests_per_day} times a day. If that cannot be kept up, fit a more
      reliable device or a second one.

  - id: rate-not-constant
    # A Weibull life is this far from a constant rate if its shape is above about 1.5, or below about 0.7.
    when: {variation_from_constant: {above: 0.32}}
    warn: >-
      The test interval assumes that the device fails at a constant rate, and its life is far from that. It is
      then out of action more than stated at some ages: when old if it wears out, and when new if it has early
      failures. Consider an age limit, or an extra test soon after each repair.

  - id: not-sure
    when: {unsure_count: {above: 0}}
    warn: >-
      The answer to {unsure_questions} was "not sure", so the cautious choice was made. Find out the real
      answer, then enter it with 'rcmexpert interview --mode'.

  - id: more-failures-than-expected
    # It makes an approved mode due for review. If the approved life is right, the chance of ever passing odds
    # of 20 is at most 1 in 20.
    when: {excess_failure_odds: {above: 20}}
    warn: >-
      That is too many to be chance. Find out what has changed, and review the decision.

  - id: could-join-round
    # It makes `plan` suggest the next more frequent round. Where the cost is not known, the hours decide.
    level: info
    when:
      any:
        - {join_extra_percent: {at_most: 10}}
        - {join_extra_percent: {known: no}, join_extra_hours: {at_most: 2}, join_more_often_percent: {at_most: 100}}
    warn: The task could join a more frequent round at little cost.

tests:
  - name: An age limit on a life that wears out, with enough data, passes
    facts: {age_based: yes, wear_out: shown, trend: none, failures_per_parameter: 3, interval_ratio: 1}
    expect: {warnings: []}
  - name: An age limit on three scattered failures gets two warnings
    facts: {age_based: yes, wear_out: unclear, failures_per_parameter: 1.5}
    expect: {warnings: [wear-out-not-shown, few-failures]}
  - name: An on-condition task does not need wear-out
    facts: {age_based: no, wear_out: ruled_out}
    expect: {warnings: []}
  - name: Failures with a trend and with serial correlation
    facts: {trend: worsening, serial_correlation: positive}
    expect: {warnings: [trend, serial-correlation]}
  - name: A long interval for a task that does not pay
    facts: {only_money: yes, saving_percent: 0.9, interval_ratio: 1.5}
    expect: {warnings: [interval-too-long, not-worth-doing]}
  - name: A task against harm does not have to pay
    facts: {only_money: no, saving_percent: -50}
    expect: {warnings: []}
  - name: Targets that are too lax
    facts: {tolerable_percent: 11, unavailable_percent: 6}
    expect: {warnings: [high-tolerable-risk, high-unavailability]}
  - name: A test on every shift, of a device that wears out
    facts: {tests_per_day: 3, variation_from_constant: 0.6}
    expect: {warnings: [frequent-tests, rate-not-constant]}
  - name: Failures since the approval that chance can explain
    facts: {excess_failure_odds: 19}
    expect: {warnings: []}
  - name: Clearly more failures since the approval than were expected
    facts: {excess_failure_odds: 21}
    expect: {warnings: [more-failures-than-expected]}
  - name: A round that adds little to the cost
    facts: {join_extra_percent: 4, join_more_often_percent: 33}
    expect: {warnings: [could-join-round]}
  - name: A round that adds few hours, but much to the cost
    facts: {join_extra_percent: 30, join_extra_hours: 1, join_more_often_percent: 33}
    expect: {warnings: []}
  - name: A round that adds few hours, where the cost is not known
    facts: {join_extra_hours: 1, join_more_often_percent: 33}
    expect: {warnings: [could-join-round]}
  - name: A normal model with lives below zero, and an answer of "not sure"
    facts: {share_below_zero: 0.19, unsure_count: 1}
    expect: {warnings: [negative-lives, not-sure]}
