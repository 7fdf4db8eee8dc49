"""The tasks that the plant does today, worked out by the same formulas as those that the study decides."""
