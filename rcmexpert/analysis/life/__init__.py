"""Models of the time to failure and the time to repair, stated in the study or fitted to data."""
