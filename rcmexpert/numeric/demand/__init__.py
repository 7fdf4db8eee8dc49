"""The probability distribution of the demand for spare parts: the methods behind `stock` and `reorder`."""
