"""The jobs that wait for a crew, each queue in the order of arrival."""

from collections.abc import Sequence

from rcmexpert.plant.simulation.arrays import NONE, JobRow, QueueRow
from rcmexpert.plant.simulation.kernel.compiler import compiled


@compiled
def join(queues: Sequence[QueueRow], jobs: Sequence[JobRow], index: int, queue: int) -> None:
    """A job that comes from the crew's other queue keeps its place by the time at which it first queued."""
    job, line = jobs[index], queues[queue]
    job.queue, job.ahead, job.behind = queue, line.last, NONE
    while job.ahead != NONE and jobs[job.ahead].queued_at > job.queued_at:
        job.ahead, job.behind = jobs[job.ahead].ahead, job.ahead
    _point_neighbours(line, jobs, job, index, index)


@compiled
def leave(queues: Sequence[QueueRow], jobs: Sequence[JobRow], index: int) -> None:
    job = jobs[index]
    _point_neighbours(queues[job.queue], jobs, job, job.behind, job.ahead)
    job.queue = NONE


@compiled
def _point_neighbours(line: QueueRow, jobs: Sequence[JobRow], job: JobRow, behind: int, ahead: int) -> None:
    if job.ahead == NONE:
        line.first = behind
    else:
        jobs[job.ahead].behind = behind
    if job.behind == NONE:
        line.last = ahead
    else:
        jobs[job.behind].ahead = ahead
