"""The fill rate promised for a pool of repairables, against a plain simulation of the pool."""

import heapq

import numpy as np
import pytest


def simulated_fill_rate(uses, terms, pool, chance, removals=8000):
    length = removals / sum(units / min(scale, limit) for _, scale, limit, units, _ in uses)
    events = []
    for shape, scale, limit, units, size in uses:
        for _ in range(units):
            lives = scale * chance.weibull(shape, int(3 * length / min(scale, limit)) + 100)
            times = np.cumsum(np.minimum(lives, limit)) - chance.uniform(0.05, 0.1) * length
            kept = (times > 0) & (times < length)
            events += [
                (time, size, failed) for time, failed in zip(times[kept], lives[kept] < limit, strict=True)
            ]
    away, served = [], []
    for time, size, failed in sorted(events):
        while away and away[0] <= time:
            heapq.heappop(away)
        served.append(len(away) + size <= pool)
        scrapped = failed and chance.random() < terms["scrap_rate"]
        for _ in range(size):
            heapq.heappush(away, time + terms["lead_time" if scrapped else "turnaround"])
    means = [batch.mean() for batch in np.array_split(np.array(served), 20)]
    return np.mean(means), np.std(means, ddof=1) / np.sqrt(20)


@pytest.mark.parametrize("seed", range(12))
def test_a_pool_serves_at_least_the_promised_share(analysed, answers, seed):
    chance = np.random.default_rng(seed)
    uses, items = [], {}
    for number in range(chance.integers(1, 3)):
        shape, scale = float(chance.choice([0.6, 1, 2, 4])), float(10 ** chance.uniform(3, 4))
        limit = round(scale * chance.uniform(0.5, 1)) if chance.random() < 0.4 else np.inf
        units, size = int(chance.choice([1, 3, 10])), int(chance.choice([1, 1, 2]))
        task = {"answers": answers("operational", "none" if limit == np.inf else "restoration")}
        task |= {} if limit == np.inf else {"interval": limit}
        mode = task | {"life": {"shape": shape, "scale": scale}, "part": {"motor": size}}
        items[f"unit-{number}"] = {"quantity": units, "modes": {"1A1": mode}}
        uses.append((shape, scale, limit, units, size))
    terms = {"repairable": True, "scrap_rate": float(chance.choice([0, 0.1, 0.4]))}
    terms |= {"turnaround": int(chance.integers(50, 1500)), "lead_time": int(chance.integers(200, 5000))}
    (result,) = analysed(items=items, parts={"motor": terms}).parts
    fill_rate, error = simulated_fill_rate(uses, terms, result.hold, chance)
    assert result.fill_rate >= 0.95
    assert -4 * error - 0.002 < fill_rate - result.fill_rate < 0.05
