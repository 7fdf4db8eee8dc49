"""Errors, findings, limits, and how numbers are written. Every other package builds on these."""
