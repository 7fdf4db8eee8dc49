"""Where to start: Pareto, RPN and the risk matrix."""
