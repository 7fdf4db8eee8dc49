note: >-
  A model-written starting point. Check it against your own equipment, and put your own standards in place of
  the words in [brackets].
name: Centrifugal fan
functions:
  1: To move not less than [flow] of air or gas against [pressure]
  2: To regulate the flow between [lowest flow] and [highest flow]
  3: To contain the gas
  4: To stop if vibration exceeds [level]
  5: To keep people from touching the impeller, shaft and drive
failures:
  1A: Moves no air or gas
  1B: Moves less than the required flow
  2A: Does not follow the demand for flow
  3A: Lets gas escape or air leak in
  4A: Runs on with excessive vibration
  5A: Leaves rotating parts within reach
modes:
  1A1:
    cause: Bearing seizes because its grease has dried out or is dirty
    effect: >-
      Noise and heat build up until the motor trips and the flow stops. The inner ring may spin and score the
      shaft.
    warning_signs: Rising ultrasound level, then bearing defect frequencies, then heat
    monitoring: Ultrasound; vibration analysis with enveloping; bearing temperature
  1A2:
    cause: Impeller is unbalanced by uneven deposits
    effect: >-
      Vibration grows, and jumps when a piece breaks off, until the fan has to be stopped for cleaning. The
      bearings suffer meanwhile.
    warning_signs: Rising radial vibration at running speed
    monitoring: Vibration trend; inspection through the access door
  1A3:
    cause: Impeller weld cracks from fatigue
    effect: A blade comes away at speed and wrecks the fan. Fragments can pierce the casing and strike people.
    warning_signs: Cracks at the weld toes; a drift in vibration phase, which may come late
    monitoring: Magnetic particle or dye penetrant test; vibration amplitude and phase
  1A4:
    cause: Drive belts break from fatigue
    effect: The motor runs on at low current while the fan coasts to a stop. The belts are changed as a set.
    warning_signs: Cracked or frayed belts; rubber dust
    monitoring: Inspection at rest or with a stroboscope
  1A5:
    cause: Holding-down bolts work loose
    effect: >-
      The fan rocks on its base and the impeller can rub the inlet cone, so it has to be stopped. Rubbing can
      make sparks.
    warning_signs: Many harmonics of running speed; cracked grout; fretting at the feet
    monitoring: Vibration analysis; bolt torque check
  1B1:
    cause: Blades are eroded by dust in the gas
    effect: Flow and pressure fall slowly. The thinned blades go out of balance and can break.
    warning_signs: Thin leading edges; a wider damper opening for the same flow
    monitoring: Blade thickness measurement; test against the fan curve
  1B2:
    cause: Drive belts slip in worn pulley grooves
    effect: The fan runs slow and the flow falls. The belts glaze, run hot and fail early.
    warning_signs: Squealing at start; hot pulleys; low fan speed
    monitoring: Speed measurement; groove gauge and tension check; thermography
  1B3:
    cause: Inlet screen or filter blocks
    effect: The flow falls, and the fan may pulsate in stall.
    warning_signs: Rising pressure drop across the inlet
    monitoring: Differential pressure reading
  2A1:
    cause: Damper linkage seizes from corrosion and dust
    effect: >-
      The flow stays where it is whatever the controller asks for, and the process is upset at the next change
      of load.
    warning_signs: Slow or jerky travel; a gap between demanded and actual position
    monitoring: Stroke test; comparison of position with demand
  3A1:
    cause: Flexible duct joint cracks from heat and flexing
    effect: >-
      Gas blows out on the pressure side, or air is drawn in on the suction side. The danger depends on the
      gas.
    warning_signs: Stiff or discoloured fabric; whistling; dust streaks
    monitoring: Visual check; thermography on hot gas; ultrasound
  3A2:
    cause: Casing is holed by corrosion from condensate
    effect: Gas and condensate leak from the bottom of the scroll, which has to be patched.
    warning_signs: Rust stains; a blocked drain; loss of wall thickness
    monitoring: Ultrasonic thickness measurement; drain check
  4A1:
    cause: Vibration trip fails with its output showing healthy
    effect: >-
      Nobody notices. If the impeller then loses its balance, the fan runs on until the bearings or the shaft
      break.
    warning_signs: A reading that is frozen or disagrees with a portable meter
    monitoring: Trip test with a shaker or an injected signal
  5A1:
    cause: Drive guard or inlet screen is left off after maintenance
    effect: The fan runs as usual, but anyone beside it can be caught by the belts or the impeller.
    warning_signs: Missing bolts; rattling; a visible gap
    monitoring: Visual check before each return to service
