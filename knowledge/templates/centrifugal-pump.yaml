note: >-
  A model-written starting point. Check it against your own equipment, and put your own standards in place of
  the words in [brackets].
name: Centrifugal pump
functions:
  1: To deliver the liquid at not less than [flow] against [head]
  2: To contain the liquid, with seal leakage of not more than [leak rate]
  3: To keep people from touching the rotating shaft and coupling
  4: To keep the flow above [minimum flow] when the discharge is throttled or shut
  5: To prevent reverse flow when the pump is stopped
failures:
  1A: Delivers nothing
  1B: Delivers less than the required flow or head
  2A: Leaks more than is allowed
  3A: Leaves rotating parts within reach
  4A: Lets the flow fall below the minimum
  5A: Lets liquid flow back
modes:
  1A1:
    cause: Bearing seizes from rolling-contact fatigue
    effect: >-
      Noise and heat build up until the motor trips on overload and the flow stops. Running to seizure can
      ruin the shaft and the seal too.
    warning_signs: Bearing defect frequencies in the vibration, then noise, then a hot housing
    monitoring: Vibration analysis with enveloping; bearing temperature
  1A2:
    cause: Bearing fails because its oil is low or holds water or dirt
    effect: >-
      The bearing overheats and seizes, and the motor trips. The housing must be flushed, or the new bearing
      fails the same way.
    warning_signs: Low level in the oiler; milky or dark oil; rising bearing temperature
    monitoring: Sight-glass check; oil analysis for water and particles; ultrasound
  1A3:
    cause: Coupling element breaks from fatigue caused by misalignment
    effect: >-
      The motor runs on at low current while the pump stands still and the flow stops. Fragments strike the
      guard.
    warning_signs: Axial vibration and a peak at twice running speed; rubber dust or cracked discs
    monitoring: Vibration analysis; stroboscope inspection through the guard; laser alignment check
  1A4:
    cause: Impeller is jammed by a foreign object
    effect: >-
      The pump stops at once and the motor trips. The casing must be drained and opened, and the shaft may be
      bent.
    warning_signs: Usually none; a holed strainer lets such objects through
    monitoring: No on-condition technique gives useful warning; inspect the strainer for holes
  1B1:
    cause: Wear rings wear and open their clearance
    effect: >-
      More liquid slips back to the suction, so the flow falls slowly and each unit pumped takes more energy.
    warning_signs: Head and efficiency drift below the pump curve
    monitoring: Test of flow, head and power against the curve
  1B2:
    cause: Impeller is eroded by cavitation at low suction pressure
    effect: >-
      The pump sounds as if it were pumping gravel and the flow is unsteady. The vanes pit, and the vibration
      shortens the life of seal and bearings.
    warning_signs: Crackling noise; broadband vibration; a swinging discharge pressure
    monitoring: Suction pressure against the required NPSH; vibration analysis; ultrasound
  1B3:
    cause: Suction strainer blocks with debris
    effect: >-
      Suction pressure and flow fall, and the pump cavitates. It is isolated while the strainer is cleaned.
    warning_signs: Rising pressure drop across the strainer
    monitoring: Differential pressure reading
  2A1:
    cause: Mechanical seal faces wear out
    effect: >-
      Liquid drips and then sprays from the gland, and may enter the bearing housing. The danger depends on
      the liquid.
    warning_signs: Drips or deposits at the gland; a change in seal-pot level or pressure
    monitoring: Visual leak check; seal-pot readings; a vapour detector for volatile liquids
  2A2:
    cause: Seal runs dry because its flush line is blocked
    effect: The faces overheat and crack within minutes, and the seal leaks heavily.
    warning_signs: Falling flush flow; a hot seal chamber; squealing
    monitoring: Flush flow or pressure reading; temperature along the flush line
  2A3:
    cause: Casing wall is thinned by corrosion or erosion
    effect: A pinhole opens, often near the cutwater, and liquid escapes at discharge pressure.
    warning_signs: Loss of wall thickness; weeping or stains
    monitoring: Ultrasonic thickness measurement; internal inspection
  3A1:
    cause: Coupling guard is left off or loose after maintenance
    effect: The pump runs as usual, but anyone working beside it can be caught by the shaft.
    warning_signs: Missing bolts; rattling; a visible gap
    monitoring: Visual check before each return to service
  4A1:
    cause: Minimum-flow valve sticks shut from deposits
    effect: >-
      Nobody notices at normal flow. If the discharge is then shut, the liquid heats and flashes, the pump can
      seize and the casing can burst.
    warning_signs: None in normal running
    monitoring: Function test, confirming flow in the recirculation line
  5A1:
    cause: Discharge check valve sticks open because its hinge is worn
    effect: >-
      Nobody notices while the pump runs. When it stops, liquid flows back, spins it in reverse and can
      overpressure the suction side.
    warning_signs: Rattling in the valve
    monitoring: Check for reverse rotation and loss of pressure at a stop; ultrasound
