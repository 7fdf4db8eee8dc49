# An invented study, model-written to show every consequence and every outcome of the decision diagram.
# No figure in it was measured on any plant.
format: 1
title: Boiler feed pump
context: >-
  One duty pump feeds a steam boiler, with no standby. The boiler trips two minutes after flow is lost, and
  the factory stops with it.
credit: An invented example. All of its figures are assumed.
rules: moubray

settings:
  hours_per_year: 8760
  machines: 1
  horizon: 1 year
  confidence: 95%
  currency: EUR
  labour_rate: 60
  downtime_cost: 2000
  order_cost: 40
  holding_rate: 20%

items:
  pump:
    name: Feed pump
    done_by: Fitter
    functions:
      1: To deliver at least 40 m3/h at 18 bar
      2: To contain the hot water and the oil
      3: To show the discharge pressure to within 0.5 bar
    failures:
      1A: Delivers nothing
      1B: Delivers less than 40 m3/h
      2A: Lets hot water escape
      2B: Lets oil escape
      3A: Shows no pressure
    modes:
      1A1:
        cause: Bearing seizes from normal wear
        effect: The motor trips and an alarm sounds. A change takes four hours.
        part: bearing
        life: {distribution: weibull, shape: 2.5, scale: 14000}
        repair: {mean: 4 h}
        answers:
          H: yes
          S: no
          E: no
          O: {answer: yes, why: There is no standby pump}
          O1: yes
        task: Measure vibration at the drive-end bearing
        pf_interval: 6 weeks
        task_duration: 15 min
        planned_repair_cost: 450
        scores: {severity: 4, occurrence: 3, detection: 2}
      1B1:
        cause: Wear rings erode
        effect: Flow falls until the boiler cannot hold its level. A rebuild takes twelve hours.
        part: wear-rings
        life:
          failures: [17200, 21900, 24800, 19300, 15400, 22600, 18100]
          suspensions: [9000]
        repair: {mean: 12 h}
        answers: {H: yes, S: no, E: no, O: yes, O1: no, O2: yes}
        task: Overhaul the pump and restore its clearances
        task_cost: 6000
        task_duration: 8 h
        scores: {severity: 3, occurrence: 3, detection: 3}
      2A1:
        cause: Flexible discharge hose bursts with age
        effect: Water at 105 C sprays across the walkway.
        part: hose
        life: {distribution: weibull, shape: 5, scale: 9 years}
        repair: {mean: 2 h}
        answers: {H: yes, S: yes, S1: no, S2: no, S3: yes}
        task: Replace the hose
        tolerable_probability: 0.1%
        task_duration: 1 h
        scores: {severity: 5, occurrence: 1, detection: 4}
      2A2:
        cause: Mechanical seal fails
        effect: A weep becomes a jet of hot water beside the coupling.
        part: seal
        life: {distribution: weibull, shape: 3, scale: 5 years}
        repair: {mean: 6 h}
        answers: {H: yes, S: yes, S1: no, S2: no, S3: no, S4: yes}
        per_task:
          on_condition: {task: Look for a weep at the seal, done_by: Operator, pf_interval: 4 days, task_duration: 3 min}
          discard: {task: Replace the seal, tolerable_probability: 2%, task_duration: 3 h}
        scores: {severity: 5, occurrence: 2, detection: 2}
      2B1:
        cause: Oil sight glass is struck and breaks
        effect: Four litres of oil run to the surface-water drain, in breach of the site's permit.
        answers: {H: yes, S: no, E: yes, S1: no, S2: no, S3: no, S4: no}
        task: Fit a guard to the sight glass, and a drip tray
        done_by: Plant engineer
        scores: {severity: 4, occurrence: 1, detection: 5}
      3A1:
        cause: Local pressure gauge fails
        effect: The needle drops to zero on the operator's round. The control room has its own reading.
        part: gauge
        life: {mean: 6 years}
        repair: {mean: 30 min}
        answers: {H: yes, S: no, E: no, O: no, N1: no, N2: no, N3: no}
        scores: {severity: 1, occurrence: 2, detection: 1}

  trip:
    name: Low-flow trip
    done_by: Instrument technician
    functions:
      1: To stop the pump within 5 s if the flow falls below 8 m3/h
    failures:
      1A: Does not stop the pump
    modes:
      1A1:
        cause: Flow switch sticks closed
        effect: Nothing shows. If flow is then lost, the pump runs dry and is wrecked.
        part: flow-switch
        life: {mean: 8 years}
        repair: {mean: 2 h}
        answers: {H: no, H1: no, H2: no, H3: no, H4: yes}
        task: Throttle the flow, and prove that the pump trips
        availability: 99%
        demand_interval: 2 years
        multiple_failure_cost: 90000
        task_duration: 30 min
        scores: {severity: 4, occurrence: 2, detection: 5}

parts:
  bearing: {name: Bearing 6312, price: 180, lead_time: 1 week, levels: {stockout: 5}}
  wear-rings: {name: Wear ring set, price: 950, lead_time: 8 weeks, on_hand: 1, levels: {stockout: 5}}
  hose: {name: Discharge hose, price: 320, lead_time: 3 weeks, on_hand: 0, levels: {stockout: 5}}
  seal: {name: Cartridge seal, price: 1400, lead_time: 4 weeks, on_hand: 1, stockout_cost: 500000, levels: {stockout: 5}}
  gauge: {name: Pressure gauge, price: 45, lead_time: 1 week, answers: {WAIT: yes}}
  flow-switch: {name: Flow switch, price: 260, lead_time: 2 weeks, on_hand: 1, levels: {stockout: 2}}

criticality:
  weights: {consequence: 0.4, anticipation: 0.2, stockout: 0.3, price: 0.1}
  scales:
    price_up_to: [50, 250, 1000, 5000]
