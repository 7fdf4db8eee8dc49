"""Failure histories: tables of times, and dated logs."""
