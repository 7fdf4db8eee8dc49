"""`import tasks`: the tasks that the plant does today, and what each is proposed to prevent."""
