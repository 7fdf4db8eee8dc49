# The scales on which a spare part's criticality is scored, from level 1 to level 5. A study sets its own
# under 'criticality: scales:'.
#
# The levels and the rupiah bands are those of C. I. Sari (final project, Institut Teknologi Sepuluh
# Nopember, Surabaya, 2020). The wording, and the bounds between the anticipation levels, are model-written.
scales:
  consequence: [non_operational, operational, environmental, safety, hidden]
  anticipation:
    - needed once in 5 years, or less often
    - needed about once in 4 years
    - needed about once in 3 years
    - needed about once in 2 years
    - needed more often, such as yearly
  # The most parts needed a year at each of anticipation levels 1 to 4. More than that is level 5.
  needs_a_year_up_to: [0.2, 0.25, 0.3334, 0.5]
  stockout:
    - the machine still runs
    - it is down for 1 to 2 hours
    - it is down for about 4 hours
    - it is down for about 8 hours
    - it is down and cannot be repaired

# The highest price in each of levels 1 to 4. A higher price is level 5.
# For any other currency the study must give 'price_up_to'.
prices:
  - currency: [IDR, Rp, rupiah]
    up_to: [100000, 500000, 2000000, 5000000]

# Each class, with the lowest criticality index that belongs to it.
classes: {high: 4, medium: 3, low: 2, not critical: 0}
