"""The comparison of today's tasks with those that the study calls for."""
