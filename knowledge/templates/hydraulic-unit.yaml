note: >-
  A model-written starting point. Check it against your own equipment, and put your own standards in place of
  the words in [brackets].
name: Hydraulic power unit
functions:
  1: To supply not less than [flow] of oil at [pressure]
  2: To keep the oil cleaner than [cleanliness code] and below [temperature]
  3: To contain the oil
  4: To limit the pressure to [set pressure]
  5: To store enough oil under pressure for [number] strokes after the pump stops
  6: To stop the pump if the tank level falls below [level]
failures:
  1A: Supplies no oil
  1B: Supplies less than the required flow or pressure
  2A: Lets the oil become dirty or wet
  2B: Lets the oil overheat
  3A: Leaks oil
  4A: Does not limit the pressure
  5A: Stores too little oil under pressure
  6A: Runs on with too little oil
modes:
  1A1:
    cause: Pump breaks up from cavitation behind a blocked suction strainer
    effect: >-
      The pump whines and then fails, and the actuators stop. Its debris spreads through the circuit, which
      must be flushed.
    warning_signs: A high-pitched whine; rising suction vacuum
    monitoring: Suction vacuum reading; ultrasound
  1A2:
    cause: Loading valve spool is stuck by varnish or silt
    effect: The pump runs but builds no pressure, and the actuators do not move.
    warning_signs: Slow or erratic loading; a hot solenoid; dark oil
    monitoring: Oil analysis for varnish and particles; response time trend
  1B1:
    cause: Pump wears internally
    effect: >-
      Actuators slow down under load, most of all when the oil is warm, and the leakage heats the oil further.
    warning_signs: Rising case drain flow and temperature; longer cycle times
    monitoring: Case drain flow measurement; flow test at working pressure
  1B2:
    cause: Relief valve leaks through an eroded seat
    effect: Oil returns to the tank below the set pressure, so the actuators lose force and the oil heats up.
    warning_signs: A hot tank line from the valve; hissing
    monitoring: Thermography; ultrasound
  2A1:
    cause: Filter element clogs and its bypass opens
    effect: The unit runs as usual on unfiltered oil, while pump and valves wear quickly and begin to stick.
    warning_signs: Rising pressure drop with warm oil; a rising particle count
    monitoring: Reading of the clogging indicator; particle count
  2A2:
    cause: Water enters the tank through a spent breather desiccant
    effect: The oil turns cloudy, parts rust and the pump wears early. The oil has to be dried or changed.
    warning_signs: A change in desiccant colour; rising water content
    monitoring: Breather check; oil analysis for water
  2B1:
    cause: Oil cooler fouls
    effect: The oil temperature climbs to its alarm. The oil thins and oxidises, and seals harden.
    warning_signs: A shrinking temperature drop across the cooler
    monitoring: Oil and coolant temperature trends
  3A1:
    cause: Hose bursts after chafing or ageing
    effect: >-
      The actuators lose pressure and the tank empties quickly. The jet can pierce skin, and the mist can
      ignite on a hot surface.
    warning_signs: A cracked or blistered cover; exposed wire; weeping at the ferrule
    monitoring: Visual check, never by touch while under pressure
  3A2:
    cause: Pipe fitting is loosened by vibration
    effect: Oil drips onto the floor, where people can slip, and may reach the drains.
    warning_signs: Wet joints; loose pipe clamps; more frequent top-ups
    monitoring: Visual leak check; record of oil added
  4A1:
    cause: Relief valve sticks shut from contamination
    effect: >-
      Nobody notices while the pump's own control holds the pressure. If that fails too, a hose or the pump
      casing bursts.
    warning_signs: None in normal running
    monitoring: Test of the opening pressure with a calibrated gauge
  5A1:
    cause: Accumulator loses its gas precharge
    effect: >-
      There is little sign while the pump runs. After a loss of power, the actuators cannot reach their safe
      position.
    warning_signs: The pump loads more often; sharper pressure pulses
    monitoring: Precharge measurement with the oil side drained; stroke test with the pump off
  6A1:
    cause: Low level switch float sticks
    effect: Nobody notices. After a large leak the pump empties the tank, runs dry and is destroyed.
    warning_signs: None in normal running
    monitoring: Trip test by lowering the float or the level
