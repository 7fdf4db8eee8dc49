"""Plots. Matplotlib takes half a second to import, so it is imported when the first one is drawn."""
