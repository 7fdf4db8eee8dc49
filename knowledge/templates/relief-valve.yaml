note: >-
  A model-written starting point. Check it against your own equipment, and put your own standards in place of
  the words in [brackets].
name: Spring-loaded pressure relief valve
functions:
  1: To open at [set pressure] and pass not less than [relieving flow]
  2: To stay tight at pressures up to [operating pressure]
  3: To close again by [reseating pressure] after it has lifted
  4: To contain the fluid and lead any discharge to [safe place]
failures:
  1A: Does not open at the set pressure
  1B: Passes less than the relieving flow
  2A: Leaks or opens below the set pressure
  3A: Stays open after lifting
  4A: Releases fluid at the valve
modes:
  1A1:
    cause: Disc is stuck to its seat by corrosion or deposits
    effect: Nobody notices. If the pressure then rises out of control, the protected equipment can burst.
    warning_signs: None in service; a high lift pressure in earlier tests
    monitoring: Lift test as found, before any cleaning; assisted lift test in place
  1A2:
    cause: Spindle seizes in its guide from corrosion or galling
    effect: >-
      Nobody notices. In an overpressure the valve opens late or not at all, and the protected equipment can
      burst.
    warning_signs: None in service
    monitoring: Lift test as found; inspection when stripped
  1A3:
    cause: Isolating valve is left shut, or a test gag left on, after maintenance
    effect: Nobody notices, and the equipment runs with no relief at all. An overpressure can burst it.
    warning_signs: A missing lock or seal; a gag missing from its store
    monitoring: Check of valve positions, locks and gags against the register
  1A4:
    cause: Set pressure is adjusted too high at overhaul
    effect: >-
      Nobody notices. In an overpressure the equipment goes past its design pressure before the valve opens.
    warning_signs: A broken seal; a tag that disagrees with the register
    monitoring: Witnessed bench test with a calibrated gauge; check of tag and seal
  1A5:
    cause: Balancing bellows cracks from fatigue or corrosion
    effect: >-
      Back pressure acts on the disc and can raise the opening pressure and cut the lift. Fluid can escape
      from the bonnet vent.
    warning_signs: Fluid or gas at the bonnet vent
    monitoring: Check of the vent with a detector; leak test of the bellows
  1B1:
    cause: Inlet pipe is narrowed by deposits or solidified product
    effect: >-
      Nobody notices. In an overpressure the valve chatters and passes too little, so the pressure keeps
      rising.
    warning_signs: Deposits in the pipe; cold heat tracing
    monitoring: Radiography; inspection of the pipe when the valve is off; tracing check
  1B2:
    cause: Outlet pipe is blocked by ice because its drain is plugged
    effect: >-
      Nobody notices. In an overpressure the valve cannot discharge, and the protected equipment can burst.
    warning_signs: Standing water in the outlet; a missing weather cap
    monitoring: Check of the drain hole and the outlet
  2A1:
    cause: Seat is damaged by dirt trapped at an earlier lift
    effect: Fluid leaks steadily to the outlet and cuts the seat further. Product is lost, and may be emitted.
    warning_signs: Hissing; a warm or frosted outlet pipe
    monitoring: Ultrasound; thermography; seat tightness test
  2A2:
    cause: Spring relaxes from long exposure to heat
    effect: The valve simmers or lifts at working pressure, which upsets the process and wears the seat.
    warning_signs: Simmering; a falling lift pressure from test to test
    monitoring: Trend of as-found lift pressures; ultrasound
  2A3:
    cause: Spring breaks from corrosion cracking
    effect: >-
      The valve opens at working pressure and stays open. The equipment depressurises and has to be shut down.
    warning_signs: Pitting or damaged coating on the spring; often none in service
    monitoring: Crack test of the spring when stripped
  3A1:
    cause: Blowdown ring is set wrongly at overhaul
    effect: >-
      Nobody notices until the valve lifts. It then stays open far below the set pressure, and much of the
      contents is lost.
    warning_signs: None in service
    monitoring: Check of the ring position against the maker's figure; flow test
  4A1:
    cause: Inlet flange gasket leaks after its bolts relax
    effect: >-
      Fluid escapes at the valve. The protected equipment usually has to be depressurised for the repair.
    warning_signs: Stains, deposits or vapour at the flange
    monitoring: Visual check; gas detector
  4A2:
    cause: Outlet pipe support corrodes through
    effect: >-
      Nobody notices. When the valve lifts, the reaction force can break the pipe and release the discharge
      among people.
    warning_signs: Rusted or loose supports; a sagging pipe
    monitoring: Visual check
