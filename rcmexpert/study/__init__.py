"""The study: its model, its units, and how it is read and saved."""
