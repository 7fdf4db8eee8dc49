"""Reads CSV files and workbooks as failure histories, FMEAs, worksheets and parts lists."""
