"""The writer of the HTML report."""
