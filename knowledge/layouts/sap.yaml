# Load sheets for SAP Plant Maintenance: a general task list and a single-cycle plan for each task and tag.
# Model-written from table references, and never loaded into a real system. ARBEH, ZYKL1 and the fixed values
# are from memory. Check them against your own system: 'rcmexpert manual load-sheets' explains every key.
format: 1
name: SAP PM
units: {year: YR, month: MON, week: WK, day: D, hour: H}
dates: YYYYMMDD
encoding: utf-8-sig

# Your work centres, for the trades of the study.
# codes:
#   trade: {Fitter: MECH01, Electrician: ELEC01}

sheets:
  PLKO:  # the task list's header
    columns:
      PLNTY: {value: A, length: 1}
      PLNNR: {value: "{made_key}", length: 8}
      PLNAL: {value: "01", length: 2}
      KTEXT: {value: "{text}", length: 40}
      WERKS: {value: "{site}", length: 4}
      VERWE: {value: "4", length: 3}  # usage: plant maintenance
      STATU: {value: "4", length: 3}  # released
      VAGRP: {value: "", length: 3}  # your planner group

  PLPO:  # its operation
    columns:
      PLNTY: {value: A, length: 1}
      PLNNR: {value: "{made_key}", length: 8}
      PLNAL: {value: "01", length: 2}
      VORNR: {value: "0010", length: 4}
      LTXA1: {value: "{text}", length: 40}
      ARBPL: {value: "{trade}", length: 8}
      WERKS: {value: "{site}", length: 4}
      STEUS: {value: PM01, length: 4}
      ARBEI: "{hours}"
      ARBEH: H
      ANZZL: "1"
      LONG_TEXT: "{long_text}"

  MPLA:  # the plan, with its cycle (MMPT)
    columns:
      WARPL: {value: "{key}", length: 12}
      WPTXT: {value: "{text}", length: 40}
      ZYKL1: "{cycle}"
      ZEIEH: "{cycle_unit}"
      # SAP's own start date (STADT) is one cycle before this.
      FIRST_DUE: "{start}"

  MPOS:  # the plan's item
    columns:
      WAPOS: {value: "{key}", length: 16}
      WARPL: {value: "{key}", length: 12}
      PSTXT: {value: "{text}", length: 40}
      # If your tags are functional locations, move {tag} to TPLNR.
      EQUNR: {value: "{tag}", length: 18}
      TPLNR: {value: "", length: 40}
      IWERK: {value: "{site}", length: 4}
      GEWRK: {value: "{trade}", length: 8}
      AUART: {value: PM02, length: 4}  # your order type for preventive work
      PLNTY: {value: A, length: 1}
      PLNNR: {value: "{made_key}", length: 8}
      PLNAL: {value: "01", length: 2}
