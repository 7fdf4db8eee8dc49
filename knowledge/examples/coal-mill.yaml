# A cement plant's coal mill, as published: its failure and repair times, answers, prices, levels and weights.
# The source states no P-F intervals, costs of work or downtime, or lead times. These are made up for
# the example, and each is listed under 'assumed'. Failures, effects and task wordings are model-written.
#
# The lives are fitted as the source fitted them: rank regression on X, with a location where it used one.
format: 1
title: Coal mill
context: A vertical roller mill grinds the coal for a cement kiln. There is no standby mill.
credit: >-
  Data and decisions: C. I. Sari, final project, Institut Teknologi Sepuluh Nopember, Surabaya, 2020.
  P-F intervals, costs of work and downtime, and lead times are assumed.
rules: moubray

settings:
  machines: 1
  horizon: 8640
  confidence: 0.95
  currency: IDR
  scrap_rate: 0.10
  scrap_basis: stock
  labour_rate: 150000
  downtime_cost: 40000000
  assumed: [labour_rate, downtime_cost]

items:
  conveyor-belt:
    name: Conveyor belt
    part: conveyor-belt
    done_by: Machine maintenance section
    life: {failures: [2640, 1416, 2736, 1032, 4008, 2760, 840], distribution: weibull, method: rrx}
    functions:
      1: To bring coal from the store to the mill
    failures:
      1A: Brings no coal, or too little
    modes:
      1A1:
        cause: Rubber cover tears
        effect: The tear spreads and coal spills. A flailing strip can strike someone.
        answers: {H: yes, S: yes, E: no, O: yes, S1: yes}
        task: Walk the belt and look for cuts in the cover
        pf_interval: 2 weeks
        assumed: [pf_interval]
      1A2:
        cause: Bottom cover wears
        effect: The carcass is bared, and the belt must be changed before it parts.
        answers: {H: yes, S: no, E: no, O: yes, O1: yes}
        task: Gauge the thickness of the bottom cover
        pf_interval: 2 months
        assumed: [pf_interval]
      1A3:
        cause: Belt runs off track
        effect: The edge rubs the frame and coal falls on the walkway.
        answers: {H: yes, S: yes, E: no, O: yes, S1: yes}
        task: Check tracking at the head and tail pulleys
        pf_interval: 2 weeks
        assumed: [pf_interval]
      1A4:
        cause: Belt slips
        effect: The feed falls, and the mill runs short of coal.
        answers: {H: yes, S: no, E: no, O: yes, O1: yes}
        task: Check the tension, and the belt speed against the pulley
        pf_interval: 4 weeks
        assumed: [pf_interval]

  wear-segment:
    name: Wear segment
    part: wear-segment
    done_by: Machine maintenance section
    life: {failures: [5640, 2112, 3072], distribution: weibull3, method: rrx}
    repair: {times: [88, 109, 127, 144], distribution: weibull, method: rrx}
    functions:
      1: To give the table a surface that grinds coal fine
    failures:
      1A: Grinds too coarse
    modes:
      1A1:
        cause: Liner surface wears
        effect: Fineness and output fall. A change stops the mill for about five days.
        answers: {H: yes, S: no, E: no, O: yes, O1: yes}
        task: Measure the wear profile of the liner
        pf_interval: 2 months
        assumed: [pf_interval]

  retainer-clamp:
    name: Retainer clamp
    quantity: 4
    part: retainer-clamp
    done_by: Machine maintenance section
    life: {failures: [7776, 936, 8376], distribution: weibull, method: rrx}
    functions:
      1: To keep the wear segments fixed to the table
    failures:
      1A: Lets a segment move
    modes:
      1A1:
        cause: Clamp breaks
        effect: A segment works loose and the mill trips on vibration.
        answers: {H: yes, S: no, E: no, O: yes, O1: no, O2: no, O3: yes}
        task: Replace the clamps
        task_duration: 2 h
        repair: {mean: 12 h}
        assumed: [task_duration, repair]

  weld-rod:
    name: Weld rod
    part: weld-rod
    done_by: Machine maintenance section
    life: {failures: [5424, 1848, 2544, 1416], distribution: weibull3, method: rrx}
    functions:
      1: To let the roller work the coal on the table
    failures:
      1A: The roller does not grind
    modes:
      1A1:
        cause: Rod snaps
        effect: Grinding stops until the rod is replaced.
        answers: {H: yes, S: no, E: no, O: yes, O1: no, O2: no, O3: yes}
        task: Replace the weld rod
        task_duration: 2 h
        repair: {mean: 12 h}
        assumed: [task_duration, repair]

  roller-shaft:
    name: Roller shaft
    part: roller-shaft
    done_by: Machine maintenance section
    life: {failures: [1776, 2112, 1872], distribution: weibull3, method: rrx}
    functions:
      1: To carry the turning roller
    failures:
      1A: Does not carry the roller
    modes:
      1A1:
        cause: Shaft breaks
        effect: The roller drops and the mill stops.
        answers: {H: yes, S: no, E: no, O: yes, O1: no, O2: no, O3: yes}
        task: Replace the roller shaft
        task_duration: 4 h
        repair: {mean: 24 h}
        assumed: [task_duration, repair]

  solenoid-valve:
    name: Solenoid valve
    part: solenoid-valve
    done_by: Machine maintenance section
    life: {failures: [864, 384, 4008], distribution: weibull3, method: rrx}
    functions:
      1: To let compressed air through to the hydraulic cylinder
    failures:
      1A: Lets no air through
    modes:
      1A1:
        cause: Dirty air fouls the piston
        effect: The valve sticks and the grinding force is lost.
        answers: {H: yes, S: no, E: no, O: yes, O1: yes}
        task: Check the air filter and the time of a stroke
        pf_interval: 1 week
        assumed: [pf_interval]

  hydraulic-cylinder:
    name: Hydraulic cylinder
    part: hydraulic-cylinder
    done_by: Machine maintenance section
    life: {failures: [5640, 2112, 3072], distribution: weibull3, method: rrx}
    repair: {times: [25, 34, 24, 19], distribution: weibull3, method: rrx}
    functions:
      1: To make the pressure for the grinding force
    failures:
      1A: Makes too little pressure
    modes:
      1A1:
        cause: Seals leak
        effect: Pressure falls and the mill stops for about a day.
        answers: {H: yes, S: no, E: no, O: yes, O1: no, O2: yes}
        task: Overhaul the cylinder and renew its seals
        task_duration: 8 h
        assumed: [task_duration]

  pull-rod-kit:
    name: Pull rod kit
    part: pull-rod-kit
    done_by: Machine maintenance section
    life: {failures: [1992, 1632, 600, 768], distribution: weibull3, method: rrx}
    repair: {times: [19, 24, 28, 17, 31], distribution: lognormal, method: rrx}
    functions:
      1: To pass the force from the cylinder to the roller
    failures:
      1A: Passes no force
    modes:
      1A1:
        cause: Rod cracks
        effect: The roller lifts and the mill stops for about a day.
        answers: {H: yes, S: no, E: no, O: yes, O1: no, O2: no, O3: yes}
        task: Replace the pull rod kit
        task_duration: 4 h
        assumed: [task_duration]

  fan-cooler:
    name: Fan cooler
    part: fan-cooler
    done_by: Machine maintenance section
    life: {failures: [5424, 1848, 2544, 1416], distribution: weibull3, method: rrx}
    repair: {times: [26, 11, 37, 20, 24], distribution: weibull, method: rrx}
    functions:
      1: To draw the dust to the main filter
    failures:
      1A: Draws no dust
    modes:
      1A1:
        cause: Fan bearing overheats
        effect: The fan trips and the mill stops for about a day.
        answers: {H: yes, S: no, E: no, O: yes, O1: no, O2: yes}
        task: Overhaul the fan and its bearings
        task_duration: 6 h
        assumed: [task_duration]

parts:
  conveyor-belt:
    name: Conveyor belt
    price: 2700000
    levels: [2, 5, 4, 4]
    lead_time: 6 weeks
    assumed: [lead_time]
  wear-segment:
    name: Wear segment
    price: 71800000
    repairable: yes
    levels: [2, 5, 1, 5]
    lead_time: 3 months
    assumed: [lead_time]
  retainer-clamp:
    name: Retainer clamp
    price: 52750
    levels: [2, 5, 1, 1]
    lead_time: 2 weeks
    assumed: [lead_time]
  weld-rod:
    name: Weld rod
    price: 235000
    levels: [2, 5, 1, 2]
    lead_time: 1 week
    assumed: [lead_time]
  roller-shaft:
    name: Roller shaft
    price: 582750
    levels: [2, 5, 2, 3]
    lead_time: 4 weeks
    assumed: [lead_time]
  solenoid-valve:
    name: Solenoid valve
    price: 5009400
    levels: [2, 5, 3, 5]
    lead_time: 4 weeks
    assumed: [lead_time]
  hydraulic-cylinder:
    name: Hydraulic cylinder
    price: 678917500
    repairable: yes
    levels: [2, 5, 4, 5]
    lead_time: 6 months
    assumed: [lead_time]
  pull-rod-kit:
    name: Pull rod kit
    price: 270000000
    repairable: yes
    levels: [2, 5, 4, 4]
    lead_time: 3 months
    assumed: [lead_time]
  fan-cooler:
    name: Fan cooler
    price: 21000000
    repairable: yes
    levels: [2, 5, 4, 5]
    lead_time: 2 months
    assumed: [lead_time]

criticality:
  # Levels and rows are in the order: consequence, anticipation, effect of a stock-out, price.
  pairwise:
    - [1, 3, 1/2, 4]
    - [1/3, 1, 5, 3]
    - [2, 1/5, 1, 2]
    - [1/4, 1/3, 1/2, 1]
