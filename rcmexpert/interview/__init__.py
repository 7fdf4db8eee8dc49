"""What to ask next, and what an answer changes. Nothing here knows of a terminal."""
