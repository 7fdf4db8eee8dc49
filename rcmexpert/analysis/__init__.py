"""A study, a rule set and the numbers, joined into frozen result records."""
