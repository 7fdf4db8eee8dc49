"""The maintenance programme that follows from the decisions."""
