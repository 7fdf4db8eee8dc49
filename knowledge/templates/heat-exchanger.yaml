note: >-
  A model-written starting point. Check it against your own equipment, and put your own standards in place of
  the words in [brackets].
name: Shell-and-tube heat exchanger
functions:
  1: To bring [flow] of the process stream to [outlet temperature]
  2: To pass both streams with a pressure drop of not more than [pressure drop]
  3: To keep the two streams apart
  4: To contain both streams at up to [design pressure]
  5: To relieve the pressure of a shut-in side above [set pressure]
  6: To keep surfaces within reach below [touch temperature]
failures:
  1A: Does not reach the outlet temperature
  2A: Restricts the flow too much
  3A: Lets the streams mix
  4A: Leaks to the outside
  5A: Does not relieve excess pressure
  6A: Leaves a hot surface within reach
modes:
  1A1:
    cause: Tubes foul with scale or biological growth
    effect: >-
      The outlet temperature drifts until throughput has to be cut. The exchanger is taken out of service for
      cleaning.
    warning_signs: A falling heat transfer coefficient; a control valve that opens wider and wider
    monitoring: Heat balance from flows and temperatures
  1A2:
    cause: Shell side fouls with process deposits
    effect: >-
      Heat transfer falls and the shell-side pressure drop rises. The bundle has to be pulled or chemically
      cleaned.
    warning_signs: A falling heat transfer coefficient with a rising shell-side pressure drop
    monitoring: Heat balance; differential pressure trend
  1A3:
    cause: Pass partition or its gasket erodes through
    effect: Part of the stream bypasses the tubes, and the duty falls. The channel must be opened.
    warning_signs: Lost duty together with a lower tube-side pressure drop
    monitoring: Heat balance; differential pressure trend
  1A4:
    cause: Gas collects behind a blocked vent
    effect: Gas blankets part of the tubes, and the duty falls until it is vented.
    warning_signs: A band of different temperature along the top of the shell
    monitoring: Thermography; vent check
  2A1:
    cause: Tube inlets block with debris
    effect: >-
      The flow falls, and the faster flow in the open tubes erodes them. The channel must be back-flushed or
      opened.
    warning_signs: Rising tube-side pressure drop
    monitoring: Differential pressure trend
  3A1:
    cause: Tube is holed by pitting under deposits
    effect: >-
      The stream at higher pressure leaks into the other and contaminates it. The tube has to be found and
      plugged.
    warning_signs: Local loss of tube wall; later, traces of one stream in the other
    monitoring: Eddy current or internal ultrasonic test; sampling of the low-pressure stream
  3A2:
    cause: Tube is worn through at a baffle by flow-induced vibration
    effect: The leak grows quickly, and a severed tube can overpressure the low-pressure side.
    warning_signs: Rattling at high flow; wall loss at the baffles
    monitoring: Eddy current test; listening at full flow
  3A3:
    cause: Tube-to-tubesheet joint cracks from thermal cycling
    effect: >-
      A small leak between the streams appears, often after a start or a trip, and grows with each cycle.
    warning_signs: Cracks at the tube ends; traces of one stream in the other
    monitoring: Dye penetrant test; helium or pressure leak test; sampling
  4A1:
    cause: Flange gasket relaxes after thermal cycling
    effect: Fluid weeps and then sprays from the joint. The hazard is that of the fluid.
    warning_signs: Stains, deposits or vapour at the flange
    monitoring: Visual check; gas detector; ultrasound
  4A2:
    cause: Shell corrodes under wet insulation
    effect: The wall thins unseen until it leaks or ruptures at working pressure.
    warning_signs: Damaged cladding; wet insulation; rust stains
    monitoring: Inspection with the insulation removed; pulsed eddy current test; profile radiography
  4A3:
    cause: Inlet nozzle is thinned by erosion
    effect: The nozzle is holed and the stream escapes at working pressure. It needs a welded repair.
    warning_signs: Loss of wall thickness
    monitoring: Ultrasonic thickness measurement
  5A1:
    cause: Thermal relief valve is stuck shut by deposits
    effect: >-
      Nobody notices. If the cold side is then shut in while the hot side flows, the trapped liquid expands
      and bursts a gasket or the shell.
    warning_signs: None in normal running
    monitoring: Set pressure test on a bench
  6A1:
    cause: Insulation is left off after maintenance
    effect: Heat is lost, and anyone who touches the bare metal can be burnt.
    warning_signs: Visible gaps; hot spots
    monitoring: Visual check; thermography
