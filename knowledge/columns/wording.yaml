# What each role is called where a user picks it from a list. A role that is not here goes by its own name.
role_names:
  start: start of the stoppage
  end: end of the stoppage
  actual_start: start of the work
  actual_start_time: time of day when the work began
  start_time: time of day at the start
  end_time: time of day at the end
  time: time to failure
  time_from: age when last seen sound
  entry: age when first watched
  installed: when it was installed
  removed: when it was removed
  order: number of the work order
  meter: meter reading
  repair: time to repair
  count: number of units
  unit: unit of time
  kind: kind of work
  mode: failure mode
  labour_cost: cost of labour
  parts_cost: cost of parts
  item_id: item's tag
  function_id: function's number
  failure_id: failure's letter
  mode_id: mode's number
  subitem: part of the item
  failure: functional failure
  rpn: risk priority number
  mttf: mean life
  mttr: mean time to repair
  pf_interval: P-F interval
  task_type: kind of task
  done_by: trade
  id: number or code
  per: quantity that the price is for
  on_hand: stock on hand
  issues_per_year: past issues
  order_cost: cost of an order
