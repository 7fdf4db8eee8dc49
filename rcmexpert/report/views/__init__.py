"""Each table and topic, described once for every writer."""
