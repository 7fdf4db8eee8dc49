note: >-
  A model-written starting point. Check it against your own equipment, and put your own standards in place of
  the words in [brackets].
name: Oil-injected screw air compressor
functions:
  1: To supply not less than [flow] of air at [pressure]
  2: To supply air with not more than [oil content] of oil and no liquid water
  3: To contain the compressed air and the oil
  4: To stop if the discharge temperature exceeds [temperature]
  5: To relieve any pressure above [set pressure]
failures:
  1A: Supplies no air
  1B: Supplies less than the required flow or pressure
  2A: Passes oil or water into the air main
  3A: Lets air or oil escape
  4A: Runs on when too hot
  5A: Does not relieve excess pressure
modes:
  1A1:
    cause: Air-end bearing fails from rolling-contact fatigue
    effect: >-
      The rotors touch and seize, the motor trips and the air pressure falls. The air end has to be exchanged.
    warning_signs: Bearing defect frequencies; metal in the oil; noise
    monitoring: Vibration analysis with enveloping; wear debris analysis
  1A2:
    cause: Oil cooler fouls with dust or scale
    effect: >-
      The discharge temperature climbs until the compressor trips, especially in hot weather. It restarts once
      the cooler is cleaned.
    warning_signs: A rising discharge temperature at the same load and ambient temperature
    monitoring: Temperature trend; visual check of the cooler
  1A3:
    cause: Oil oxidises and forms varnish
    effect: >-
      Oil passages and the thermostatic valve clog, and the compressor trips on temperature. The whole oil
      circuit must be flushed.
    warning_signs: Dark oil; rising acid number and viscosity
    monitoring: Oil analysis
  1A4:
    cause: Coupling element breaks from fatigue
    effect: The motor runs on at low current while the air end stands still and the pressure falls.
    warning_signs: Cracks in the element; rubber dust under the coupling
    monitoring: Inspection at rest; vibration analysis
  1B1:
    cause: Intake filter blocks with dust
    effect: >-
      The output falls and the compressor stays on load longer. A filter that collapses lets dirt into the
      rotors and the oil.
    warning_signs: Rising pressure drop across the filter
    monitoring: Reading of the restriction indicator
  1B2:
    cause: Inlet valve sticks part shut from deposits
    effect: The compressor runs but does not load fully, so the main loses pressure at high demand.
    warning_signs: Slow loading; low motor current on load
    monitoring: Observation of a load and unload cycle; motor current trend
  2A1:
    cause: Oil separator element ruptures after clogging
    effect: Oil passes into the air main and spoils tools or product. The oil level falls quickly.
    warning_signs: Rising pressure drop across the separator, then a sudden fall; more frequent top-ups
    monitoring: Differential pressure trend; record of oil added
  2A2:
    cause: Separator scavenge line blocks
    effect: Oil pools in the separator and is carried into the air main.
    warning_signs: No flow in the scavenge sight glass; rising oil consumption
    monitoring: Sight-glass check; oil content measurement
  2A3:
    cause: Condensate drain blocks with sludge
    effect: Water is carried into the air main, where it corrodes pipes, upsets instruments and can freeze.
    warning_signs: No discharge from the drain; a rising dew point
    monitoring: Drain test; dew point measurement
  3A1:
    cause: Oil hose bursts after hardening with heat
    effect: >-
      Hot oil sprays inside the enclosure and can scald or catch fire. The compressor trips on temperature.
    warning_signs: A stiff, cracked or weeping hose
    monitoring: Visual check
  3A2:
    cause: Air receiver wall is thinned by internal corrosion
    effect: The receiver leaks or bursts. A burst can kill people nearby.
    warning_signs: Rusty condensate; pitting and loss of thickness at the bottom
    monitoring: Internal inspection; ultrasonic thickness measurement
  4A1:
    cause: Discharge temperature sensor drifts and reads low
    effect: >-
      Nobody notices. If cooling is then lost, the compressor runs on until the air end seizes or the oil
      catches fire.
    warning_signs: Disagreement with an independent thermometer
    monitoring: Calibration and trip test
  5A1:
    cause: Safety valve is stuck shut by oil deposits
    effect: >-
      Nobody notices. If the pressure control then fails, the separator vessel or the receiver can burst.
    warning_signs: None in normal running
    monitoring: Lift test; set pressure test on a bench
