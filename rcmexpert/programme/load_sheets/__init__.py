"""The scheduled tasks as sheets that a maintenance system can load."""
