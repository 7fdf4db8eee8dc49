# A load sheet for Atlas CMMS: a preventive maintenance for each task and tag.
# Model-written from its open source, and never loaded into a real system.
# 'rcmexpert manual load-sheets' explains every key.
format: 1
name: Atlas CMMS
units: {year: yearly, month: monthly, week: weekly, day: daily}
encoding: utf-8-sig
codes:
  risk: {"yes": High, "no": Medium}

sheets:
  PM:
    columns:
      Name: {value: "{made_key} {text}", length: 255}
      Starts On: "{start}"
      Ends On: ""
      Frequency: "{cycle}"
      Due Date Delay: ""
      Recurrence Type: "{cycle_unit}"
      Recurrence Based On: Scheduled Date
      Days Of Week: "{weekday}"
      # Atlas numbers its own records, and overwrites the one that has this ID. So only a stated key goes here.
      ID: "{stated_key}"
      Title: {value: "{text}", length: 255}
      Description: "{long_text}"
      Estimated Hours: "{hours}"
      Priority: "{risk}"
      Category: ""
      Assigned To: ""
      Primary Worker: ""
      Asset Name: "{tag}"
      Location Name: ""
      Team Name: "{trade}"
      Contractors: ""
      Requires Signature: ""
