"""Ranks machines and failure modes to show where to start: Pareto, RPN and the risk matrix."""
