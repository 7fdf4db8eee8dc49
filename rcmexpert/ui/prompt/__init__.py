"""The dialogue with the analyst."""
