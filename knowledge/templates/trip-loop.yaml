note: >-
  A model-written starting point. Check it against your own equipment, and put your own standards in place of
  the words in [brackets].
name: Instrumented trip loop
functions:
  1: To bring the process to its safe state within [response time] of the measurement passing [trip point]
  2: To let the process run while the measurement is within its limits
  3: To tell the operator of a trip or of a fault in the loop
  4: To contain the process fluid
failures:
  1A: Does not trip on demand
  1B: Trips too late, or does not shut off fully
  2A: Trips without a demand
  3A: Gives no alarm
  4A: Leaks process fluid
modes:
  1A1:
    cause: Impulse line is blocked by deposits or ice
    effect: >-
      The reading stays at a normal value. If the process then passes the trip point, the loop does not see it
      and nothing stops the hazard.
    warning_signs: A signal without its usual noise; disagreement with another transmitter
    monitoring: Comparison of transmitters; proof test from the process connection
  1A2:
    cause: Trip relay contacts weld shut
    effect: Nobody notices. On a demand the solenoid stays energised and the valve does not move.
    warning_signs: None in normal running
    monitoring: Proof test from the sensor through to the valve
  1A3:
    cause: Solenoid valve sticks after long standing energised
    effect: Nobody notices. On a demand the actuator is not vented and the valve stays where it is.
    warning_signs: None in normal running; a slow release in earlier tests
    monitoring: Proof test; partial stroke test that works the solenoid
  1A4:
    cause: Trip valve stem seizes from corrosion or deposits
    effect: Nobody notices. On a demand the valve does not close and nothing stops the hazard.
    warning_signs: Rising breakaway force or stroke time in tests
    monitoring: Partial stroke test; full stroke test
  1A5:
    cause: Override is left on after testing or start-up
    effect: The process runs as usual with no protection from this loop.
    warning_signs: An override lamp or log entry that outlasts its permit
    monitoring: Check of overrides and forced signals against the register
  1B1:
    cause: Transmitter drifts away from the trip point
    effect: The reading looks plausible, but the loop trips only after the process has passed its safe limit.
    warning_signs: A growing difference from other measurements; growing as-found error
    monitoring: Comparison of transmitters; calibration
  1B2:
    cause: Actuator exhaust is choked by dirt or ice
    effect: Nobody notices. On a demand the valve closes too slowly to keep the process within its limit.
    warning_signs: A longer stroke time from test to test
    monitoring: Timed stroke test; check of the exhaust port
  1B3:
    cause: Trip valve seat is eroded
    effect: Nobody notices while the valve is open. After a trip it shows as shut, but fluid still passes.
    warning_signs: Rising leakage from test to test
    monitoring: Seat leak test; ultrasound with the valve shut
  2A1:
    cause: Solenoid coil burns out
    effect: >-
      The valve goes to its safe position and the process shuts down needlessly. It restarts once the coil
      is changed.
    warning_signs: Usually none; sometimes a hot or buzzing coil
    monitoring: Thermography; coil current measurement
  2A2:
    cause: Terminals corrode after water enters a junction box
    effect: >-
      The signal jumps or drops out and the loop trips needlessly, often in wet weather. Repeated false
      trips tempt people to override it.
    warning_signs: Spikes in the signal; moisture in the box
    monitoring: Inspection of boxes and glands; insulation resistance test
  2A3:
    cause: Air tubing to the actuator cracks from vibration
    effect: The actuator loses air, the valve creeps shut and the process shuts down.
    warning_signs: Hissing; unsupported tubing; falling air pressure
    monitoring: Ultrasound or soap test for leaks
  3A1:
    cause: Alarm sounder or lamp fails
    effect: >-
      Nobody notices. The operator learns late of a trip or a loop fault, and the process may run unprotected
      meanwhile.
    warning_signs: None in normal running
    monitoring: Alarm and lamp test
  4A1:
    cause: Valve stem packing wears
    effect: >-
      Process fluid leaks along the stem. Overtightening the gland to stop it can keep the valve from closing.
    warning_signs: Stains or vapour at the gland
    monitoring: Visual check; gas detector
