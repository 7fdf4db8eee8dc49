note: >-
  A model-written starting point. Check it against your own equipment, and put your own standards in place of
  the words in [brackets].
name: Electric motor
functions:
  1: To drive the load at [speed] with up to [power]
  2: To disconnect the supply before an overload takes the winding above [temperature]
  3: To keep people from live parts, and the frame at earth potential
  4: To keep people from touching the fan and the shaft
  5: To contain its lubricant
failures:
  1A: Does not start, or stops while running
  1B: Cannot carry the full load
  2A: Stays connected during an overload
  3A: Can give an electric shock
  4A: Leaves rotating parts within reach
  5A: Lets lubricant escape
modes:
  1A1:
    cause: Bearing seizes because its grease has dried out
    effect: >-
      The bearing grows noisy and hot until the motor trips and the load stops. If it collapses, the rotor
      rubs and ruins the stator.
    warning_signs: Rising ultrasound level, then vibration, then heat
    monitoring: Ultrasound; vibration analysis with enveloping; bearing temperature
  1A2:
    cause: Bearing races are fluted by shaft currents from a variable-speed drive
    effect: >-
      The bearing whines and fails early, and the motor trips. New bearings fail the same way until the
      current is diverted.
    warning_signs: Bearing defect frequencies; blackened grease; a worn earthing brush
    monitoring: Vibration analysis; shaft voltage measurement
  1A3:
    cause: Stator insulation breaks down from thermal ageing
    effect: >-
      A short between turns grows into a phase or earth fault and the protection trips. The motor needs a
      rewind or replacement.
    warning_signs: >-
      Current unbalance; partial discharge in high-voltage windings; often little warning at low voltage
    monitoring: Surge comparison test; partial discharge measurement; winding temperature trend
  1A4:
    cause: Winding shorts to earth after taking in moisture
    effect: >-
      The earth-fault protection trips, often at the first start after a standstill. The winding must be dried
      or rewound.
    warning_signs: Falling insulation resistance; water in the terminal box; a cold space heater
    monitoring: Insulation resistance and polarisation index
  1A5:
    cause: Supply terminal works loose and burns through
    effect: >-
      The motor loses a phase and trips, or hums without starting. Arcing can set the terminal box alight.
    warning_signs: A hot connection; discoloured insulation; current unbalance
    monitoring: Thermography under load; phase resistance comparison
  1A6:
    cause: Contactor contacts are eroded by switching
    effect: The motor fails to start or loses a phase. The starter is isolated while the contactor is changed.
    warning_signs: Chatter; one pole hotter than the others
    monitoring: Thermography; contact resistance measurement
  1B1:
    cause: Rotor bars crack from repeated heavy starts
    effect: >-
      Torque falls, starts take longer and the speed swings under load. A lifted bar can cut into the stator
      winding.
    warning_signs: Pole-pass sidebands around supply frequency in the current; a pulsing hum
    monitoring: Motor current signature analysis under load; vibration analysis
  1B2:
    cause: Cooling fins and fan cowl clog with dust
    effect: The motor runs hot and trips on temperature at full load. Its insulation ages faster meanwhile.
    warning_signs: Visible build-up; a higher frame temperature at the same load
    monitoring: Visual check; thermography; winding temperature trend
  2A1:
    cause: Overload relay sticks and cannot trip
    effect: Nobody notices at normal load. If the load then jams, the winding burns out and may start a fire.
    warning_signs: None in normal running
    monitoring: Trip test by current injection
  2A2:
    cause: Overload relay is left set too high after a motor change
    effect: Nobody notices at normal load. A long overload is not stopped, and burns the winding.
    warning_signs: None in normal running
    monitoring: Comparison of the setting with the nameplate current
  3A1:
    cause: Protective earth connection corrodes through
    effect: Nobody notices. If the insulation then fails, the frame stays live and can give a fatal shock.
    warning_signs: Corrosion at the earth stud; rising loop resistance
    monitoring: Earth continuity test
  4A1:
    cause: Fan cowl is broken by an impact
    effect: The motor runs on with its fan within reach of hands and clothing, and is cooled less well.
    warning_signs: Cracks, dents or missing screws
    monitoring: Visual check
  5A1:
    cause: Grease is forced past the bearing seal by over-greasing
    effect: >-
      The bearing runs hot, and grease coats the winding, where it holds dirt and attacks the insulation.
    warning_signs: Grease at the shaft; a temperature rise after greasing
    monitoring: Visual check; ultrasound while greasing
