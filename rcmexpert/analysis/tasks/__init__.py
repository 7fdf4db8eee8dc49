"""A decided task's interval, schedule and cost."""
