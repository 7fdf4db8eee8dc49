"""Reliability-centred spares: which parts matter, what to hold, and when to order."""
