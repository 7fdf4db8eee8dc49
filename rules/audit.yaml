# The checks that set a decision against the evidence. They apply under any decision logic, and they only
# warn: the analyst's decision stands, and the finding stays beside it.
#
# A finding's first sentence is its short form under the worksheet. The rest says what to do next.
format: 1
name: audit
version: 1
title: Checks of decisions against the evidence

rules:
  - id: wear-out-not-shown
    when: {age_based: yes, wear_out: [unclear, ruled_out]}
    warn: >-
      The task rests on age, but wear-out is not shown. The verdict is '{wear_out}', and an age limit helps
      only where the chance of failure rises with age. Look for an on-condition task, gather more lives, or
      record the engineering reason for expecting wear-out.

  - id: trend
    when: {trend: [worsening, improving]}
    warn: >-
      The times between failures show a trend. They are {trend}, so no one life model describes them and
      figures drawn from it will mislead. Find what changed, and fit the lives since then. The test takes
      the times in the order given: if they are sorted by size, list them as they happened.

  - id: serial-correlation
    when: {serial_correlation: [positive, negative]}
    warn: >-
      Each time between failures depends on the one before. The correlation is {serial_correlation}, and the
      fit assumes none. Look for a shared cause, such as a batch of parts or a poor repair, and check that
      the times are listed as they happened.

  - id: few-failures
    # A rule of thumb: with fewer than three failures for each parameter, one more can change the fit greatly.
    when: {failures_per_parameter: {below: 3}}
    warn: >-
      There are too few failures for the model. It rests on {failure_count}, so treat its figures as rough.
      Pool the lives of like machines, or fit fewer parameters by stating a shape or the exponential model.

  - id: negative-lives
    when: {share_below_zero: {above: 0.01}}
    warn: >-
      The model puts lives below zero. That share is {share_below_zero} of all lives, which distorts the mean
      and every early age. Use a Weibull or a lognormal model instead.

  - id: interval-too-long
    when: {interval_ratio: {above: 1.000001}}
    warn: >-
      The stated interval is longer than the computed one. It is {interval_hours} h against
      {computed_hours} h. Shorten it, or record why the longer one is acceptable.

  - id: not-worth-doing
    when: {basis: cost, worth_doing: no}
    warn: >-
      The task costs more than it saves, or saves under 1%. A year with it costs {task_cost_per_year},
      against {failure_cost_per_year} for repair on failure. Check the costs, then answer its question again.

  - id: not-sure
    when: {unsure_count: {above: 0}}
    warn: >-
      The decision rests on an answer marked "not sure". The cautious answer was taken at
      {unsure_questions}. Find out, then reopen the mode with 'rcmexpert interview --mode'.

tests:
  - name: An age limit on a life that wears out, with enough data, passes
    facts: {age_based: yes, wear_out: shown, trend: none, failures_per_parameter: 3, interval_ratio: 1}
    expect: {warnings: []}
  - name: An age limit on three scattered failures is doubted twice
    facts: {age_based: yes, wear_out: unclear, failures_per_parameter: 1.5}
    expect: {warnings: [wear-out-not-shown, few-failures]}
  - name: A check needs no wear-out
    facts: {age_based: no, wear_out: ruled_out}
    expect: {warnings: []}
  - name: Failures that are not independent draws from one life
    facts: {trend: worsening, serial_correlation: positive}
    expect: {warnings: [trend, serial-correlation]}
  - name: A long interval for a task that does not pay
    facts: {basis: cost, worth_doing: no, interval_ratio: 1.5}
    expect: {warnings: [interval-too-long, not-worth-doing]}
  - name: A task against harm does not have to pay
    facts: {basis: risk, worth_doing: no}
    expect: {warnings: []}
  - name: A wide normal model, and a cautious default
    facts: {share_below_zero: 0.19, unsure_count: 1}
    expect: {warnings: [negative-lives, not-sure]}
