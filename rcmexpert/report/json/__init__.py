"""Results as the JSON objects that programs read."""
