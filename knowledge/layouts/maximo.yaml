# Load sheets for IBM Maximo: a job plan and a PM for each task and tag.
# Model-written from the vendor's help, and never loaded into a real system. The lengths, the units, the names of
# the services and the fixed values are from memory, and each site sets its own. Check them against your system:
# 'rcmexpert manual load-sheets' explains every key.
format: 1
name: Maximo
units: {year: YEARS, month: MONTHS, week: WEEKS, day: DAYS}

sheets:
  JOBPLAN:
    first_line: EXTSYS1,MXJOBPLANInterface,Add,EN
    columns:
      JPNUM: {value: "{made_key}", length: 10}
      ORGID: ""  # your organisation
      SITEID: {value: "{site}", length: 8}
      PLUSCREVNUM: "0"
      TEMPLATETYPE: MAINTENANCE
      DESCRIPTION: {value: "{text}", length: 100}
      STATUS: ACTIVE
      JPDURATION: "{hours}"

  JOBTASK:
    first_line: EXTSYS1,MXJOBTASKInterface,Add,EN
    columns:
      JPNUM: {value: "{made_key}", length: 10}
      JPTASK: "10"
      ORGID: ""
      SITEID: {value: "{site}", length: 8}
      TASKDURATION: "{hours}"
      DESCRIPTION: {value: "{text}", length: 100}
      DESCRIPTION_LONGDESCRIPTION: "{long_text}"

  PM:
    first_line: EXTSYS1,MXPMInterface,Add,EN
    columns:
      PMNUM: {value: "{key}", length: 10}
      SITEID: {value: "{site}", length: 8}
      FREQUENCY: "{cycle}"
      FREQUNIT: "{cycle_unit}"
      USETARGETDATE: "1"
      DESCRIPTION: {value: "{text}", length: 100}
      # If your tags are locations, move {tag} to LOCATION.
      ASSETNUM: {value: "{tag}", length: 25}
      LOCATION: ""
      JPNUM: {value: "{made_key}", length: 10}
      WORKTYPE: PM
      NEXTDATE: "{start}"

  # A task whose interval is in running hours also gets a meter, and is due at whichever comes first.
  PMMETER:
    first_line: EXTSYS1,MXPMMETERInterface,Add,EN
    only_with: running_hours
    columns:
      PMNUM: {value: "{key}", length: 10}
      SITEID: {value: "{site}", length: 8}
      METERNAME: RUNHOURS  # your name for the asset's meter
      FREQUENCY: "{running_hours}"
