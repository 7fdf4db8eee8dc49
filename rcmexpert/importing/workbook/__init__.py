"""The way back from a workbook that `export` wrote."""
