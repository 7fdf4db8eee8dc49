note: >-
  A model-written starting point. Check it against your own equipment, and put your own standards in place of
  the words in [brackets].
name: Gearbox
functions:
  1: To transmit up to [torque] at an output speed of [speed]
  2: To keep its oil below [temperature]
  3: To contain its oil
  4: To stop the drive if the oil pressure falls below [pressure]
  5: To keep the load from running back when the drive stops
  6: To keep people from touching the shafts and couplings
failures:
  1A: Transmits no torque
  1B: Cannot carry the full torque smoothly
  2A: Lets the oil overheat
  3A: Leaks oil
  4A: Runs on without oil pressure
  5A: Lets the load run back
  6A: Leaves rotating parts within reach
modes:
  1A1:
    cause: Gear tooth breaks at its root from bending fatigue
    effect: >-
      The gearbox knocks, then jams or loses drive. Fragments pass through the mesh, so the whole gear set and
      the bearings are usually lost.
    warning_signs: One impact a revolution in the vibration waveform; the warning can be short
    monitoring: Vibration analysis with synchronous averaging; magnetic particle test of the roots
  1A2:
    cause: Bearing collapses from rolling-contact fatigue
    effect: >-
      The shaft shifts, the teeth load unevenly and the drive trips. The gearbox must be opened or exchanged.
    warning_signs: Bearing defect frequencies; steel flakes in the oil; heat
    monitoring: Vibration analysis with enveloping; wear debris analysis; magnetic plug check
  1A3:
    cause: Shaft breaks at a keyway from fatigue caused by misalignment
    effect: >-
      The driven machine stops while the motor runs on. A new shaft fails the same way unless the drive is
      aligned.
    warning_signs: Vibration at once and twice shaft speed; fretting rust at the hub
    monitoring: Vibration analysis; laser alignment check; ultrasonic crack test
  1A4:
    cause: Oil pump stops delivering because its drive coupling is worn
    effect: Oil pressure falls and the drive trips. If it runs on, teeth and bearings scuff within minutes.
    warning_signs: Falling or unsteady oil pressure; a noisy pump
    monitoring: Oil pressure trend; inspection of the coupling
  1B1:
    cause: Tooth flanks pit from surface fatigue
    effect: >-
      Noise and vibration grow and the load has to be reduced. Left alone, the pits join up and a tooth
      breaks.
    warning_signs: Growing sidebands around mesh frequency; iron particles in the oil
    monitoring: Vibration analysis; wear debris analysis; borescope inspection
  1B2:
    cause: Teeth are worn by dust drawn in through a damaged breather
    effect: >-
      Backlash grows, and the drive hammers at each change of load. The bearings wear along with the teeth.
    warning_signs: Rising silicon, iron and particle counts in the oil
    monitoring: Oil analysis; breather check; backlash measurement
  1B3:
    cause: Teeth scuff because the oil has oxidised or taken in water
    effect: The oil film breaks down under load, the flanks tear, and the gearbox runs hot and loud.
    warning_signs: Dark or milky oil; a change in viscosity; a rising acid number
    monitoring: Oil analysis for viscosity, acid number and water
  2A1:
    cause: Oil cooler fouls
    effect: >-
      The oil temperature climbs to its alarm, especially in hot weather. The oil thins and ages quickly.
    warning_signs: A shrinking temperature drop across the cooler
    monitoring: Oil and coolant temperature trends; thermography
  3A1:
    cause: Shaft lip seal hardens and wears
    effect: >-
      Oil runs onto the floor or into the product. The level falls, and unless it is topped up the gears run
      dry.
    warning_signs: A wet shaft; more frequent top-ups
    monitoring: Visual leak check; record of oil added
  4A1:
    cause: Low oil pressure switch sticks in the healthy position
    effect: >-
      Nobody notices. If oil pressure is then lost, the drive runs on until the gears and bearings are
      destroyed.
    warning_signs: None in normal running
    monitoring: Trip test by lowering the pressure at the switch
  5A1:
    cause: Backstop sprags wear and slip
    effect: >-
      Nobody notices while driving. At a stop under load the machine runs backwards, which can overspeed the
      drive and injure people.
    warning_signs: Metal in the backstop oil; creep at a loaded stop
    monitoring: Controlled holding test; oil analysis
  6A1:
    cause: Coupling guard is left off or loose after maintenance
    effect: The drive runs as usual, but anyone working beside it can be caught by the shaft.
    warning_signs: Missing bolts; rattling; a visible gap
    monitoring: Visual check before each return to service
