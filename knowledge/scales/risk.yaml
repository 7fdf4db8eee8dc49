# The 5 x 5 risk matrix: risk is likelihood times severity, each from level 1 to level 5. A study sets its own
# labels or bands under 'risk:'.
#
# Model-written, after common practice. The bands agree with those that A. Radhwa, J. Alhilman and E. Budiasih
# (Telkom University) give a CNC machine: 12 is high, and 20 is extreme.
likelihood: [rare, unlikely, possible, likely, almost certain]
severity: [negligible, minor, moderate, major, catastrophic]

# Each band, with the highest risk score (likelihood x severity) that belongs to it.
bands: {low: 4, medium: 9, high: 14, extreme: 25}
