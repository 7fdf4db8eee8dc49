"""Lists of the preventive tasks that a plant does today."""
