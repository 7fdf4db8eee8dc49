"""Merges tables into a study: adds what is new, and reports what differs."""
