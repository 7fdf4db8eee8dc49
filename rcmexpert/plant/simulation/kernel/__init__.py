"""The event loop, as plain functions on the arrays of `simulation.arrays`. Only this package imports numba.

Imports point down this list, and no function calls itself: entry, runs, units, jobs, protections, diagram,
then stores, queues, agenda and draws. What would be a call back up the list is an event that is due at once.
"""
