"""Columns of cells as dates, numbers, periods and names."""
