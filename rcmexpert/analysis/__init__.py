"""Works out the decision, interval, stock and findings for each failure mode and part of a study."""
