# An invented study, model-written to show a whole plant beside the tasks that it does today.
# No figure in it, in its history or in its list of tasks was measured on any plant.
format: 1
title: Cooling water plant
context: >-
  One tower cools a factory's process water, day and night. There is a duty pump and a standby pump. The
  factory stops when cooling is lost. Planned work that needs a stop is done at weekends, at a stated cost.
credit: An invented example. All of its figures are assumed.
team: {FA: Facilitator, OP: Operator, FI: Fitter, PE: Plant engineer}
rules: moubray

settings:
  currency: EUR
  labour_rate: 60
  downtime_cost: 1200
  order_cost: 40
  holding_rate: 20%
  site: WEST
  review_every: 2 years
  planned_work_in_idle_time: yes
  crews: {Fitter: 2, Electrician: 1, Operator: 1, Contractor: 1}

system:
  series: [{standby: [pump-a, pump-b], start_failure: 2%}, strainer, fan, tower, exchanger, dosing, controls]

items:
  pump-a:
    name: Duty pump
    tag: P-101A
    done_by: Fitter
    downtime_cost: 0
    functions:
      1: To deliver at least 300 m3/h at 3 bar
      2: To keep people from the rotating shaft
    failures:
      1A: Delivers nothing
      1B: Delivers less than 300 m3/h
      2A: Lets people reach the shaft
    modes:
      1A1:
        cause: Pump bearing wears
        effect: It seizes, and scores the shaft. The standby pump starts.
        part: pump-bearing
        life: {distribution: weibull, shape: 2.2, scale: 4 years}
        repair: {mean: 10 h}
        answers: {H: yes, S: no, E: no, O: no, N1: yes}
        task: Measure the vibration at the pump bearings
        pf_interval: 3 months
        task_duration: 20 min
        failure_cost: 6500
        planned_repair_cost: 800
      1A2:
        cause: Coupling element cracks
        effect: The motor runs free. The standby pump starts.
        part: coupling
        life: {distribution: weibull, shape: 1.8, scale: 6 years}
        repair: {mean: 2 h}
        answers: {H: yes, S: no, E: no, O: no, N1: no, N2: no, N3: no}
      1A3:
        cause: Motor winding burns out
        effect: The motor trips. The standby pump starts.
        part: pump-motor
        life: {mean: 25 years}
        repair: {mean: 8 h}
        answers: {H: yes, S: no, E: no, O: no, N1: no, N2: no, N3: no}
      1B1:
        cause: Mechanical seal leaks
        effect: Water runs to the floor drain, and the operator changes pumps.
        part: seal
        life: {distribution: weibull, shape: 1.3, scale: 3 years}
        repair: {mean: 5 h}
        answers: {H: yes, S: no, E: no, O: no, N1: no, N2: no, N3: no}
      1B2:
        cause: Impeller erodes
        effect: The flow falls slowly, and the pump uses more power.
        part: impeller
        life: {distribution: weibull, shape: 3, scale: 9 years}
        repair: {mean: 12 h}
        answers: {H: yes, S: no, E: no, O: no, N1: yes}
        task: Compare the flow and pressure with the pump curve
        done_by: Operator
        pf_interval: 1 year
        task_duration: 30 min
        failure_cost: 7000
        planned_repair_cost: 2700
        repaired_by: Fitter
      2A1:
        cause: Coupling guard works loose
        effect: The guard rattles and then falls, and a sleeve could be caught.
        life: {mean: 10 years}
        repair: {mean: 1 h}
        answers: {H: yes, S: yes, S1: yes}
        task: Check that the coupling guard is secure
        done_by: Operator
        pf_interval: 2 months
        task_duration: 5 min
        planned_repair_cost: 30
        repaired_by: Fitter

  pump-b:
    name: Standby pump
    tag: P-101B
    done_by: Fitter
    downtime_cost: 0
    functions:
      1: To take over within 10 s when the duty pump stops
      2: To contain the water
    failures:
      1A: Does not take over
      1B: Stops after it has taken over
      2A: Leaks
    modes:
      1A1:
        cause: Starter contactor fails
        effect: Nothing shows until the duty pump stops. The factory then stops too.
        part: contactor
        life: {mean: 12 years}
        repair: {mean: 2 h}
        answers: {H: no, H1: no, H2: no, H3: no, H4: yes}
        task: Start the standby pump on automatic, and prove its flow
        done_by: Operator
        task_duration: 30 min
        shared_task: test run
        multiple_failure: economic
        demand_interval: 1 year
        multiple_failure_cost: 9000
        repaired_by: Electrician
      1A2:
        cause: Check valve sticks shut
        effect: Nothing shows until the duty pump stops. The factory then stops too.
        part: check-valve
        life: {mean: 15 years}
        repair: {mean: 4 h}
        answers: {H: no, H1: no, H2: no, H3: no, H4: yes}
        done_by: Operator
        shared_task: test run
        multiple_failure: economic
        demand_interval: 1 year
        multiple_failure_cost: 9000
        repaired_by: Fitter
      1A3:
        cause: Shaft seizes while standing
        effect: Nothing shows until the duty pump stops. The factory then stops too.
        part: pump-bearing
        life: {mean: 20 years}
        repair: {mean: 10 h}
        answers: {H: no, H1: no, H2: no, H3: no, H4: yes}
        done_by: Operator
        shared_task: test run
        multiple_failure: economic
        demand_interval: 1 year
        multiple_failure_cost: 9000
        repaired_by: Fitter
      2A1:
        cause: Mechanical seal leaks
        effect: Water runs to the floor drain.
        part: seal
        life: {mean: 8 years}
        repair: {mean: 5 h}
        answers: {H: yes, S: no, E: no, O: no, N1: no, N2: no, N3: no}

  strainer:
    name: Strainer
    tag: S-102
    done_by: Fitter
    functions:
      1: To pass the full flow
      2: To keep debris over 2 mm out of the exchanger
      3: To contain the water
    failures:
      1A: Restricts the flow
      2A: Lets debris through
      3A: Leaks
    modes:
      1A1:
        cause: Basket blocks with debris
        effect: Both pumps starve, and the factory stops while the basket is cleared.
        life: {distribution: weibull, shape: 2, scale: 8 months}
        repair: {mean: 1 h}
        answers: {H: yes, S: no, E: no, O: yes, O1: yes}
        task: Read the pressure drop across the strainer
        done_by: Operator
        pf_interval: 2 weeks
        task_duration: 5 min
        planned_repair_cost: 60
        repaired_by: Fitter
      2A1:
        cause: Basket mesh tears
        effect: Nothing shows. After a storm, debris blocks the exchanger.
        part: basket
        life: {mean: 6 years}
        repair: {mean: 1 h}
        answers: {H: no, H1: no, H2: no, H3: no, H4: yes}
        task: Take out the basket and examine its mesh
        task_duration: 45 min
        multiple_failure: economic
        demand_interval: 2 years
        multiple_failure_cost: 12000
        downtime_cost: 0
      3A1:
        cause: Cover gasket leaks
        effect: Water drips until the next opening.
        life: {mean: 4 years}
        repair: {mean: 1 h}
        answers: {H: yes, S: no, E: no, O: no, N1: no, N2: no, N3: no}

  fan:
    name: Tower fan
    tag: K-103
    done_by: Fitter
    functions:
      1: To draw 60 m3/s of air through the tower
      2: To keep its blades inside the casing
    failures:
      1A: Moves no air
      2A: Throws a blade
    modes:
      1A1:
        cause: Drive belts wear and snap
        effect: The water warms, and the factory stops.
        part: belts
        life: {history: cooling-plant-history.csv, component: Fan belt set}
        repair: {history: cooling-plant-history.csv, component: Fan belt set}
        answers: {H: yes, S: no, E: no, O: yes, O1: no, O2: no, O3: yes}
        task: Replace the drive belts
        task_duration: 1 h
        task_cost: 450
      1A2:
        cause: Fan shaft bearing wears
        effect: The water warms, and the factory stops.
        part: fan-bearing
        life: {history: cooling-plant-history.csv, component: Fan shaft bearing}
        repair: {history: cooling-plant-history.csv, component: Fan shaft bearing}
        answers: {H: yes, S: no, E: no, O: yes, O1: yes}
        task: Measure the vibration at the fan and motor bearings
        shared_task: vibration round
        pf_interval: 2 months
        task_duration: 30 min
        planned_repair_cost: 1500
      1A3:
        cause: Motor bearing wears
        effect: The water warms, and the factory stops.
        part: motor-bearing
        life: {distribution: weibull, shape: 2, scale: 7 years}
        repair: {mean: 6 h}
        answers: {H: yes, S: no, E: no, O: yes, O1: yes}
        shared_task: vibration round
        pf_interval: 3 months
        planned_repair_cost: 1100
      1A4:
        cause: Motor winding burns out
        effect: The water warms, and the factory stops.
        part: fan-motor
        life: {mean: 20 years}
        repair: {mean: 8 h}
        answers: {H: yes, S: no, E: no, O: yes, O1: no, O2: no, O3: no}
      1A5:
        cause: Pulley grooves wear
        effect: New belts slip and burn. The water warms, and the factory stops.
        part: pulleys
        life: {distribution: weibull, shape: 3.5, scale: 8 years}
        repair: {mean: 4 h}
        answers: {H: yes, S: no, E: no, O: yes, O1: yes}
        task: Gauge the pulley grooves
        pf_interval: 2 years
        task_duration: 30 min
        planned_repair_cost: 900
      2A1:
        cause: Blade cracks at its root
        effect: The blade breaks off, and can be thrown onto the yard.
        part: blades
        life: {distribution: weibull, shape: 2.5, scale: 18 years}
        repair: {mean: 16 h}
        answers: {H: yes, S: yes, S1: yes}
        task: Examine the blade roots for cracks
        pf_interval: 6 months
        task_duration: 1 h
        planned_repair_cost: 5200
      2A2:
        cause: Vibration switch sticks
        effect: Nothing shows. An unbalanced fan then runs on until it breaks up.
        part: vibration-switch
        life: {mean: 15 years}
        repair: {mean: 2 h}
        answers: {H: no, H1: no, H2: no, H3: no, H4: yes}
        task: Trip the vibration switch, and prove that the fan stops
        done_by: Electrician
        task_duration: 30 min
        multiple_failure: safety
        demand_interval: 20 years
        tolerable_interval: 2000 years

  tower:
    name: Cooling tower
    tag: T-104
    done_by: Fitter
    functions:
      1: To cool the water to 27 C
      2: To keep infected spray from people
      3: To give safe access to the fan deck
    failures:
      1A: Does not cool enough
      2A: Spreads infected spray
      3A: Access is unsafe
    modes:
      1A1:
        cause: Fill packs clog with scale
        effect: The water stays warm, and the fill has to be dug out.
        life: {distribution: weibull, shape: 4, scale: 6 years}
        repair: {mean: 24 h}
        answers: {H: yes, S: no, E: no, O: yes, O1: no, O2: yes}
        task: Descale the fill packs
        done_by: Contractor
        task_duration: 12 h
        task_cost: 5500
      1A2:
        cause: Spray nozzles block
        effect: Part of the fill runs dry, and output is cut on warm days.
        part: nozzles
        life: {distribution: weibull, shape: 1.5, scale: 2 years}
        repair: {mean: 3 h}
        answers: {H: yes, S: no, E: no, O: yes, O1: yes}
        task: Look at the spray pattern
        done_by: Operator
        pf_interval: 2 months
        task_duration: 10 min
        planned_repair_cost: 350
        repaired_by: Fitter
      2A1:
        cause: Drift eliminators break up
        effect: Spray drifts over the yard, and can carry legionella.
        part: eliminators
        life: {distribution: weibull, shape: 3, scale: 12 years}
        repair: {mean: 8 h}
        answers: {H: yes, S: yes, S1: yes}
        task: Examine the drift eliminators for gaps
        pf_interval: 1 year
        task_duration: 45 min
        planned_repair_cost: 2400
      2A2:
        cause: Sludge builds up in the basin
        effect: Bacteria grow under it, out of reach of the biocide.
        life: {distribution: weibull, shape: 4, scale: 4 years}
        repair: {mean: 16 h}
        answers: {H: yes, S: yes, S1: no, S2: yes}
        task: Clean and disinfect the basin
        done_by: Contractor
        tolerable_probability: 0.5%
        task_duration: 8 h
        task_cost: 2200
      3A1:
        cause: Ladder fixings corrode
        effect: The ladder comes away under a climber.
        life: {distribution: weibull, shape: 4, scale: 25 years}
        repair: {mean: 6 h}
        answers: {H: yes, S: yes, S1: yes}
        task: Examine the ladder fixings for corrosion
        pf_interval: 2 years
        task_duration: 30 min
        planned_repair_cost: 500
        downtime_cost: 0

  exchanger:
    name: Plate heat exchanger
    tag: E-105
    done_by: Fitter
    functions:
      1: To take 2 MW from the process water
      2: To contain the water
    failures:
      1A: Takes less than 2 MW
      2A: Leaks
      2B: Bursts
    modes:
      1A1:
        cause: Plates foul
        effect: The process runs hot, and stops for the plates to be cleaned.
        life: {distribution: weibull, shape: 3, scale: 2 years}
        repair: {mean: 10 h}
        answers: {H: yes, S: no, E: no, O: yes, O1: yes}
        task: Record the approach temperature
        done_by: Operator
        pf_interval: 2 months
        task_duration: 10 min
        planned_repair_cost: 2600
        repaired_by: Fitter
      2A1:
        cause: Plate gaskets harden
        effect: Water sprays from the pack, and the factory stops.
        part: gaskets
        life: {distribution: weibull, shape: 4.5, scale: 9 years}
        repair: {mean: 20 h}
        answers: {H: yes, S: no, E: no, O: yes, O1: no, O2: no, O3: yes}
        task: Replace the plate gaskets
        task_duration: 14 h
        task_cost: 6200
      2A2:
        cause: Plate cracks
        effect: The two circuits mix, and the factory stops.
        part: plate
        life: {mean: 30 years}
        repair: {mean: 10 h}
        answers: {H: yes, S: no, E: no, O: yes, O1: no, O2: no, O3: no}
      2B1:
        cause: Relief valve sticks shut
        effect: Nothing shows. If the unit is shut in hot, it bursts.
        part: relief-valve
        life: {mean: 40 years}
        repair: {mean: 3 h}
        answers: {H: no, H1: no, H2: no, H3: no, H4: yes}
        task: Test the relief valve on the bench
        task_duration: 3 h
        multiple_failure: safety
        demand_interval: 25 years
        tolerable_interval: 1000 years
        downtime_cost: 0

  dosing:
    name: Dosing unit
    tag: X-106
    done_by: Fitter
    downtime_cost: 0
    functions:
      1: To keep the water within its treatment limits
      2: To contain the biocide
    failures:
      1A: Lets the water leave its limits
      2A: Lets biocide escape
    modes:
      1A1:
        cause: Dosing pump diaphragm splits
        effect: An alarm sounds, and the tower is dosed by hand.
        part: diaphragm
        life: {history: cooling-plant-history.csv, component: Dosing pump diaphragm}
        repair: {history: cooling-plant-history.csv, component: Dosing pump diaphragm}
        answers: {H: yes, S: no, E: no, O: no, N1: no, N2: no, N3: yes}
        task: Replace the diaphragm
        task_duration: 1 h
        failure_cost: 1400
      1A2:
        cause: Injection valve blocks
        effect: An alarm sounds, and the valve is cleared.
        life: {distribution: weibull, shape: 1.2, scale: 18 months}
        repair: {mean: 1 h}
        answers: {H: yes, S: no, E: no, O: no, N1: no, N2: no, N3: no}
      1A3:
        cause: Bleed valve solenoid burns out
        effect: The conductivity alarm sounds.
        part: solenoid
        life: {history: cooling-plant-history.csv, component: Bleed valve solenoid}
        repair: {history: cooling-plant-history.csv, component: Bleed valve solenoid}
        answers: {H: yes, S: no, E: no, O: no, N1: no, N2: no, N3: no}
      1A4:
        cause: Conductivity probe drifts
        effect: Nothing shows. When the supply turns hard, scale forms.
        part: probe
        life: {mean: 3 years}
        repair: {mean: 1 h}
        answers: {H: no, H1: no, H2: no, H3: no, H4: yes}
        task: Test the conductivity probe in a standard solution
        done_by: Electrician
        task_duration: 30 min
        multiple_failure: economic
        demand_interval: 1 year
        multiple_failure_cost: 5000
      2A1:
        cause: Biocide hose perishes
        effect: Biocide sprays over the bund wall, and reaches the drain.
        part: hose
        life: {distribution: weibull, shape: 5, scale: 5 years}
        repair: {mean: 2 h}
        answers: {H: yes, S: no, E: yes, S1: no, S2: no, S3: yes}
        task: Replace the biocide hose
        tolerable_probability: 0.5%
        task_duration: 1 h
      2A2:
        cause: Bund cracks
        effect: Nothing shows. If a drum then leaks, biocide reaches the river.
        life: {mean: 30 years}
        repair: {mean: 8 h}
        answers: {H: no, H1: no, H2: no, H3: no, H4: yes}
        task: Fill the bund with water, and prove that it holds
        task_duration: 2 h
        multiple_failure: environmental
        demand_interval: 10 years
        tolerable_interval: 500 years
      2A3:
        cause: Drum is struck by a forklift truck
        effect: The drum topples outside the bund, and empties into the drain.
        life: {mean: 25 years}
        repair: {mean: 4 h}
        answers: {H: yes, S: no, E: yes, S1: no, S2: no, S3: no, S4: no}
        task: Fit a crash barrier round the dosing unit
        done_by: Plant engineer
        repaired_by: Fitter

  controls:
    name: Controls
    tag: C-107
    done_by: Electrician
    functions:
      1: To keep the basin full and free of ice
      2: To supply power to the motors
      3: To stop the motors in an emergency
    failures:
      1A: Lets the basin overflow, empty or freeze
      2A: Supplies no power
      3A: Does not stop them
    modes:
      1A1:
        cause: Float valve sticks open
        effect: The basin overflows to the drain.
        part: float-valve
        life: {mean: 5 years}
        repair: {mean: 2 h}
        answers: {H: yes, S: no, E: no, O: no, N1: no, N2: no, N3: no}
      1A2:
        cause: Low-level switch sticks
        effect: Nothing shows. If the supply then fails, the pumps run dry.
        part: level-switch
        life: {mean: 8 years}
        repair: {mean: 2 h}
        answers: {H: no, H1: no, H2: no, H3: no, H4: yes}
        task: Lower the level, and prove that the switch trips
        task_duration: 30 min
        multiple_failure: economic
        demand_interval: 4 years
        multiple_failure_cost: 15000
        downtime_cost: 0
      1A3:
        cause: Basin heater burns out
        effect: Nothing shows. In a hard frost during a stop, the pipes split.
        part: heater
        life: {mean: 10 years}
        repair: {mean: 3 h}
        answers: {H: no, H1: no, H2: no, H3: no, H4: yes}
        task: Switch on the basin heater, and measure its current
        task_duration: 20 min
        multiple_failure: economic
        demand_interval: 5 years
        multiple_failure_cost: 8000
        downtime_cost: 0
      2A1:
        cause: Power terminals work loose
        effect: A terminal burns, the panel trips, and the factory stops.
        life: {mean: 12 years}
        repair: {mean: 6 h}
        answers: {H: yes, S: no, E: no, O: yes, O1: yes}
        task: Take a thermal image of the terminals
        pf_interval: 1 year
        task_duration: 30 min
        planned_repair_cost: 150
      3A1:
        cause: Emergency stop contacts weld
        effect: Nothing shows until somebody needs to stop a motor.
        life: {mean: 50 years}
        repair: {mean: 1 h}
        answers: {H: no, H1: no, H2: no, H3: no, H4: yes}
        task: Press each emergency stop, and prove that it works
        task_duration: 30 min
        multiple_failure: safety
        demand_interval: 10 years
        tolerable_interval: 2000 years
        downtime_cost: 0

parts:
  pump-bearing: {name: Pump bearing set, price: 240, lead_time: 2 weeks, reorder_point: 1, order_quantity: 1}
  coupling: {name: Coupling element, price: 90, lead_time: 1 week, reorder_point: 2, order_quantity: 2, answers: {WAIT: yes}}
  pump-motor: {name: Pump motor 45 kW, price: 3800, lead_time: 6 weeks, reorder_point: 0, order_quantity: 1, answers: {WAIT: no}}
  seal: {name: Cartridge seal, price: 950, lead_time: 4 weeks, reorder_point: 2, order_quantity: 1, answers: {WAIT: no}}
  impeller: {name: Impeller, price: 1900, lead_time: 10 weeks, reorder_point: 0, order_quantity: 1}
  contactor: {name: Contactor, price: 210, lead_time: 1 week, reorder_point: 1, order_quantity: 1}
  check-valve: {name: Check valve, price: 620, lead_time: 3 weeks, reorder_point: 0, order_quantity: 1}
  basket: {name: Strainer basket, price: 380, lead_time: 4 weeks, reorder_point: 0, order_quantity: 1}
  belts: {name: Fan belt set, price: 160, lead_time: 1 week, reorder_point: 3, order_quantity: 2}
  fan-bearing: {name: Fan shaft bearing, price: 420, lead_time: 3 weeks, reorder_point: 0, order_quantity: 1}
  motor-bearing: {name: Fan motor bearing set, price: 130, lead_time: 1 week, reorder_point: 1, order_quantity: 2}
  fan-motor: {name: Fan motor 22 kW, price: 2300, lead_time: 5 weeks, reorder_point: -1}
  pulleys: {name: Pulley pair, price: 540, lead_time: 3 weeks, reorder_point: -1}
  blades: {name: Fan blade set, price: 3600, lead_time: 8 weeks, reorder_point: 0, order_quantity: 1}
  vibration-switch: {name: Vibration switch, price: 310, lead_time: 2 weeks, reorder_point: 0, order_quantity: 1}
  nozzles: {name: Spray nozzle set, price: 150, lead_time: 2 weeks, reorder_point: 1, order_quantity: 2}
  eliminators: {name: Drift eliminator set, price: 1700, lead_time: 5 weeks, reorder_point: 0, order_quantity: 1}
  gaskets: {name: Plate gasket set, price: 2900, lead_time: 6 weeks, reorder_point: -1}
  plate: {name: Exchanger plate, price: 260, lead_time: 6 weeks, reorder_point: 1, order_quantity: 1}
  relief-valve: {name: Relief valve, price: 480, lead_time: 3 weeks, reorder_point: 0, order_quantity: 1}
  diaphragm: {name: Dosing pump diaphragm, price: 70, lead_time: 2 weeks, reorder_point: 3, order_quantity: 2, answers: {WAIT: yes}}
  solenoid: {name: Bleed valve solenoid, price: 110, lead_time: 1 week, reorder_point: 1, order_quantity: 2, answers: {WAIT: yes}}
  probe: {name: Conductivity probe, price: 290, lead_time: 2 weeks, reorder_point: 0, order_quantity: 1}
  hose: {name: Biocide hose, price: 60, lead_time: 1 week, reorder_point: 1, order_quantity: 2}
  float-valve: {name: Float valve, price: 180, lead_time: 1 week, reorder_point: 0, order_quantity: 2, answers: {WAIT: yes}}
  level-switch: {name: Level switch, price: 140, lead_time: 1 week, reorder_point: 0, order_quantity: 2}
  heater: {name: Basin heater, price: 350, lead_time: 3 weeks, reorder_point: 0, order_quantity: 1}

current_tasks:
  PM-101:
    text: Replace the pump bearings
    item: pump-a
    kind: discard
    interval: 1 year
    duration: 8 h
    done_by: Fitter
    covers: [pump-a/1A1]
  PM-102:
    text: Replace the mechanical seal
    item: pump-a
    kind: discard
    interval: 1 year
    duration: 4 h
    done_by: Fitter
    covers: [pump-a/1B1]
  PM-103:
    text: Replace the coupling element
    item: pump-a
    kind: discard
    interval: 1 year
    duration: 2 h
    done_by: Fitter
    covers: [pump-a/1A2]
  PM-104:
    text: Grease the pump bearings
    item: pump-a
    kind: servicing
    interval: 1 month
    duration: 0.25 h
    done_by: Fitter
    covers: [pump-a/1A1]
  PM-105:
    text: Check that the coupling guard is secure
    item: pump-a
    kind: on_condition
    interval: 1 month
    duration: 0.1 h
    done_by: Operator
    covers: [pump-a/2A1]
  PM-106:
    text: Test the starter and the check valve, and that the shaft turns
    item: pump-b
    kind: failure_finding
    interval: 1 week
    duration: 0.5 h
    done_by: Operator
    covers: [pump-b/1A1, pump-b/1A2, pump-b/1A3]
  PM-107:
    text: Replace the mechanical seal
    item: pump-b
    kind: discard
    interval: 2 years
    duration: 4 h
    done_by: Fitter
    covers: [pump-b/2A1]
  PM-108:
    text: Read the pressure drop across the basket
    item: strainer
    kind: on_condition
    interval: 1 day
    duration: 0.1 h
    done_by: Operator
    covers: [strainer/1A1]
  PM-109:
    text: Replace the cover gasket
    item: strainer
    kind: discard
    interval: 6 months
    duration: 1 h
    cost: 75
    done_by: Fitter
    covers: [strainer/3A1]
  PM-110:
    text: Replace the drive belts
    item: fan
    kind: discard
    interval: 1 year
    duration: 1 h
    cost: 450
    done_by: Fitter
    covers: [fan/1A1]
  PM-111:
    text: Measure the vibration at the fan shaft bearing and the motor bearing
    item: fan
    kind: on_condition
    interval: 3 months
    duration: 0.5 h
    done_by: Fitter
    covers: [fan/1A2, fan/1A3]
  PM-112:
    text: Examine the blade roots for cracks
    item: fan
    kind: on_condition
    interval: 1 year
    duration: 1 h
    done_by: Fitter
    covers: [fan/2A1]
  PM-113:
    text: Overhaul the motor and revarnish its winding
    item: fan
    kind: restoration
    interval: 3 years
    duration: 10 h
    cost: 2400
    done_by: Contractor
    covers: [fan/1A4]
  PM-114:
    text: Gauge the pulley grooves
    item: fan
    kind: on_condition
    interval: 1 year
    duration: 0.5 h
    done_by: Fitter
    covers: [fan/1A5]
  PM-115:
    text: Descale the fill packs
    item: tower
    kind: restoration
    interval: 1 year
    duration: 12 h
    cost: 5500
    done_by: Contractor
    covers: [tower/1A1]
  PM-116:
    text: Look at the spray nozzles
    item: tower
    kind: on_condition
    interval: 1 week
    duration: 0.2 h
    done_by: Operator
    covers: [tower/1A2]
  PM-117:
    text: Examine the drift eliminators
    item: tower
    kind: on_condition
    interval: 6 months
    duration: 0.75 h
    done_by: Fitter
    covers: [tower/2A1]
  PM-118:
    text: Clean out the sludge and disinfect the basin
    item: tower
    kind: restoration
    interval: 6 months
    duration: 8 h
    cost: 2200
    done_by: Contractor
    covers: [tower/2A2]
    required_by: Water hygiene permit
  PM-119:
    text: Sweep the yard round the tower
    item: tower
    kind: servicing
    interval: 1 month
    duration: 1 h
    done_by: Operator
  PM-120:
    text: Strip the pack and restore the fouled plates
    item: exchanger
    kind: restoration
    interval: 1 year
    duration: 10 h
    cost: 2600
    done_by: Fitter
    covers: [exchanger/1A1]
  PM-121:
    text: Replace the plate gaskets
    item: exchanger
    kind: discard
    interval: 3 years
    duration: 14 h
    cost: 6200
    done_by: Fitter
    covers: [exchanger/2A1]
  PM-122:
    text: Test the relief valve on the bench
    item: exchanger
    kind: failure_finding
    interval: 1 year
    duration: 3 h
    done_by: Fitter
    covers: [exchanger/2B1]
    required_by: Insurer
  PM-123:
    text: Replace the diaphragm
    item: dosing
    kind: discard
    interval: 3 months
    duration: 1 h
    done_by: Fitter
    covers: [dosing/1A1]
  PM-124:
    text: Replace the bleed valve solenoid
    item: dosing
    kind: discard
    interval: 1 year
    duration: 1 h
    done_by: Fitter
    covers: [dosing/1A3]
  PM-125:
    text: Test the conductivity probe
    item: dosing
    kind: failure_finding
    interval: 1 week
    duration: 0.5 h
    done_by: Electrician
    covers: [dosing/1A4]
  PM-126:
    text: Replace the biocide hose
    item: dosing
    kind: discard
    interval: 3 years
    duration: 1 h
    done_by: Fitter
    covers: [dosing/2A1]
  PM-127:
    text: Look for forklift damage to the drum
    item: dosing
    kind: on_condition
    interval: 1 week
    duration: 0.1 h
    done_by: Operator
    covers: [dosing/2A3]
  PM-128:
    text: Test the low-level switch
    item: controls
    kind: failure_finding
    interval: 1 month
    duration: 0.5 h
    done_by: Electrician
    covers: [controls/1A2]
  PM-129:
    text: Take a thermal image of the power terminals
    item: controls
    kind: on_condition
    interval: 6 months
    duration: 0.5 h
    done_by: Electrician
    covers: [controls/2A1]
  PM-130:
    text: Test each emergency stop
    item: controls
    kind: failure_finding
    interval: 6 months
    duration: 0.5 h
    done_by: Electrician
    covers: [controls/3A1]
