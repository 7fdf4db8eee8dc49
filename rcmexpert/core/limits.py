"""The largest inputs accepted. Each is far above what a plant needs; docs/limits.md lists them."""

MEGABYTE = 1_000_000

YAML_BYTES = 50 * MEGABYTE
YAML_DEPTH = 100
YAML_VALUES = 10_000_000  # after every alias is expanded
TABLE_BYTES = 200 * MEGABYTE
TABLE_ROWS = 2_000_000
TABLE_CELLS = 40_000_000
WORKBOOK_UNPACKED_BYTES = 1000 * MEGABYTE
LIVES = 2_000_000  # in one history; a row with a count of 10 is 10 lives
FORMULA_LENGTH = 300  # characters, in a task's interval
FORMULA_DEPTH = 20
SHORTEST_RULE_INTERVAL, LONGEST_RULE_INTERVAL = 1 / 60, 1000 * 8760  # hours, fixed or from a formula
CONDITION_ALTERNATIVES = 64  # the ways in which one `when` can be met, through `any` and `not`
RULE_PATHS = 2_000  # the paths through the questions that `rules check` tries by default
SIMULATED_UNITS = 200_000  # each item and each mode, on every unit and machine
SIMULATED_LOTS = 2_000_000  # in all the stores
SIMULATED_EVENTS = 20_000_000_000  # in all the runs of all the policies
SIMULATED_YEARS, SIMULATED_RUNS = 100_000, 1_000_000
