"""Plays the study as a plant: its failures, tasks, stores, crews and standby units."""
