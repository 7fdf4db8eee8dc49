"""Assumed and estimated inputs, and what the advice would be if one were wrong by half or double."""
