"""A rule-driven expert system for RCM II maintenance decisions."""
