"""The most that any reader takes. Each is far above what a plant brings; docs/limits.md lists them."""

MEGABYTE = 1_000_000

YAML_BYTES = 50 * MEGABYTE
YAML_DEPTH = 100
YAML_VALUES = 10_000_000  # with every alias written out
TABLE_BYTES = 200 * MEGABYTE
TABLE_ROWS = 2_000_000
TABLE_CELLS = 40_000_000
WORKBOOK_UNPACKED_BYTES = 1000 * MEGABYTE
LIVES = 2_000_000  # in one history, with counts written out
RULE_PATHS = 2_000  # that `rules check` tries, unless told otherwise
