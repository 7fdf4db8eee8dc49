"""Pure functions on numbers: life models, fits, trend, intervals, spares and block diagrams."""
