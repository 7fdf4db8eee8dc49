"""Lives and repair times, stated or fitted, and what their data show."""
