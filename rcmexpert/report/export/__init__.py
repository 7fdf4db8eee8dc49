"""A study written to a file: a workbook, a page or a list of tasks."""
