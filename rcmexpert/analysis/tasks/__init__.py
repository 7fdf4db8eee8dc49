"""Works out the interval, the schedule and the cost of a task."""
