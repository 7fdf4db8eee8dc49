note: >-
  A model-written starting point. Check it against your own equipment, and put your own standards in place of
  the words in [brackets].
name: Belt conveyor
functions:
  1: To carry the material at not less than [rate]
  2: To contain the material and its dust along the whole route
  3: To stop within [time] when a pull cord is pulled
  4: To stop when the belt slips by more than [slip] or drifts by more than [distance]
  5: To keep people out of the nip points
failures:
  1A: Carries nothing
  1B: Carries less than the required rate
  2A: Spills material or releases dust
  3A: Does not stop when a cord is pulled
  4A: Runs on with a slipping or drifting belt
  5A: Leaves a nip point within reach
modes:
  1A1:
    cause: Belt splice pulls apart from fatigue
    effect: >-
      The belt parts and recoils, the take-up drops and the load spills. Anyone nearby can be struck. The belt
      must be pulled back and spliced.
    warning_signs: Lifting edges, cracks or growing length at the splice
    monitoring: Inspection and measurement of the splice; magnetic or X-ray scan of steel cords
  1A2:
    cause: Belt is ripped lengthwise by tramp metal caught at the loading point
    effect: >-
      The belt is slit for as long as it keeps moving, and material falls through. A long length may need
      replacing.
    warning_signs: Usually none
    monitoring: No on-condition technique gives useful warning; test the magnet and rip detector where fitted
  1A3:
    cause: Pulley bearing seizes after dust gets past its seal
    effect: >-
      The drive trips and the conveyor stops loaded. The hot bearing can ignite dust. Belt tension must be
      released for the repair.
    warning_signs: Bearing defect frequencies; noise; heat
    monitoring: Vibration analysis for low speeds; ultrasound; thermography
  1A4:
    cause: Transfer chute blocks with wet or oversize material
    effect: >-
      Material backs up and overflows until the conveyor is stopped. Clearing the chute exposes people to
      falling material.
    warning_signs: Build-up on the chute walls; rising drive current
    monitoring: Visual or camera check; drive current trend
  1B1:
    cause: Drive pulley lagging wears smooth
    effect: >-
      The belt slips when wet or fully loaded, so the feed has to be cut. Continued slip heats the belt and
      can set it alight.
    warning_signs: Worn grooves; squealing at start; belt speed below pulley speed
    monitoring: Lagging thickness measurement; comparison of belt and pulley speeds
  1B2:
    cause: Take-up reaches the end of its travel as the belt stretches
    effect: >-
      Tension falls, and the belt sags between idlers and slips at start. It must be shortened and spliced.
    warning_signs: Little travel left; growing sag
    monitoring: Reading of the take-up position
  2A1:
    cause: Idler bearing seizes
    effect: >-
      The belt drags over the roller, drifts and spills. The shell wears through to an edge that can cut the
      belt, and its heat can start a fire.
    warning_signs: Squealing; a hot or stationary roller
    monitoring: Listening and looking along the route; thermography; ultrasound
  2A2:
    cause: Skirt rubbers wear at the loading point
    effect: Fines and dust escape and pile up around the tail pulley, and have to be cleared.
    warning_signs: Gaps under the skirts; small heaps beside the belt
    monitoring: Visual check
  2A3:
    cause: Belt cleaner blade wears out
    effect: >-
      Material clings to the return belt, drops along the route and builds up on the rollers, which pushes the
      belt off line.
    warning_signs: A dirty return belt; a blade near its wear line
    monitoring: Check of blade wear and tension
  3A1:
    cause: Pull-cord switch seizes from dust and corrosion
    effect: Nobody notices. Someone caught by the belt cannot stop it, and may be killed.
    warning_signs: None in normal running
    monitoring: Function test of each switch from the far end of its cord
  4A1:
    cause: Belt slip monitor fails with its output showing healthy
    effect: Nobody notices. If the belt then stalls, the pulley turns against it until it burns.
    warning_signs: None in normal running
    monitoring: Trip test by removing the speed signal
  4A2:
    cause: Belt drift switch is jammed by spilt material
    effect: >-
      Nobody notices. If the belt then drifts, it runs into the structure, tears its edge and spills the load.
    warning_signs: Material packed around the switch arm
    monitoring: Trip test by moving the arm
  5A1:
    cause: Nip guard is left off after cleaning
    effect: The conveyor runs as usual, but a hand or a shovel can be drawn in between belt and pulley.
    warning_signs: Missing panels or fasteners
    monitoring: Visual check before each restart
