"""CSV files and workbooks in: cells, then typed rows, then histories, worksheets and parts."""
