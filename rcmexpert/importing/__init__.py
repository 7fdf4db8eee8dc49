"""Tables merged into a study: what is new is added, and what differs is told."""
