"""Approval and review: the record of what was approved, and whether it still stands."""
