# Three subsystems of a CNC machine, in series. Try 'rcmexpert ram' and 'rcmexpert rank' on it.
#
# The lives, repair times, operational availabilities and risks (20, 12 and 12) are the published ones. How each
# risk splits into likelihood and severity is assumed. The context is model-written.
format: 1
title: CNC machine
context: The machine stops if any one of its three subsystems does.
credit: >-
  Data: A. Radhwa, J. Alhilman and E. Budiasih, Telkom University.
  The horizon, and the likelihood and severity behind each published risk, are assumed.

settings:
  horizon: 680              # the longest of the published mission times used here
  availability_target: 95%
  assumed: [horizon]

items:
  hydraulic:
    name: Hydraulic system
    life: {distribution: weibull, shape: 1.39194, scale: 1391.49}
    repair: {distribution: weibull, shape: 1.94728, scale: 2.78594}
    operational_availability: 99.54%
    scores: {likelihood: 5, severity: 4}
    assumed: [scores]
  coolant:
    name: Coolant system
    life: {distribution: weibull, shape: 0.89078, scale: 2301.16}
    repair: {distribution: weibull, shape: 1.95641, scale: 3.33764}
    operational_availability: 99.68%
    scores: {likelihood: 4, severity: 3}
    assumed: [scores]
  spindle:
    name: Spindle
    life: {distribution: weibull, shape: 1.00354, scale: 2303.58}
    repair: {distribution: weibull, shape: 1.94223, scale: 5.1965}
    operational_availability: 99.66%
    scores: {likelihood: 3, severity: 4}
    assumed: [scores]

system: {series: [hydraulic, coolant, spindle]}
