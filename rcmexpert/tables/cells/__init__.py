"""Parses columns of cells as dates, numbers, money, lengths of time and names."""
