"""A plain event simulation of one part's store. It imports none of the product."""

import heapq
from collections import deque


def run_store(withdrawals, name, part, policy, record, year, chance):
    """Serve the withdrawals in turn, and record the figures. `policy` is the reorder point and the lot."""
    point, lot = policy
    shelf = position = point + lot
    deliveries, waiting, now = [], deque(), 0.0
    holding = part["price"] * part.get("holding_rate", 0) / year

    def pass_time(until):
        nonlocal now
        owed = sum(count for count, _ in waiting)
        held = point + lot if part.get("repairable") else max(shelf - owed, 0)
        lost = sum(cost for _, cost in waiting)
        if "stockout_cost" in part:
            lost = max(owed - shelf, 0) * part["stockout_cost"] / year
        record.add("cost", now, (holding * held + lost) * (until - now))
        now = until

    for each in sorted(withdrawals, key=lambda each: each.time):
        while deliveries and deliveries[0][0] <= each.time:
            pass_time(deliveries[0][0])
            shelf += heapq.heappop(deliveries)[1]
            while waiting and waiting[0][0] <= shelf:
                shelf -= waiting.popleft()[0]
        pass_time(each.time)
        count = each.sets * each.mode["part"][name]
        at_once = not waiting and shelf >= count
        if at_once:
            shelf -= count
        else:
            waiting.append((count, cost_of_waiting(each.mode)))
        is_in_time = at_once or (point + lot == 0 and each.warning >= part["lead_time"])
        for whose in ("all", each.mode["cause"]):
            record.add(("repairs", whose), now)
            record.add(("in time", whose), now, is_in_time)
        if part.get("repairable"):
            is_scrapped = each.has_failed and chance.random() < part["scrap_rate"]
            heapq.heappush(deliveries, (now + part["lead_time" if is_scrapped else "turnaround"], count))
            record.add("spend", now, is_scrapped * count * part["price"])
            continue
        record.add("spend", now, count * part["price"])
        position -= count
        if position <= point:
            ordered = lot * ((point - position) // lot + 1)
            position += ordered
            heapq.heappush(deliveries, (now + part["lead_time"], ordered))
            record.add("cost", now, part.get("order_cost", 0))


def cost_of_waiting(mode):
    """For each hour that one repair waits."""
    if mode["answers"]["H"] == "yes":
        return mode.get("downtime_cost", 0) * (mode["answers"].get("O") != "no")
    if "multiple_failure_cost" in mode and mode.get("devices", 1) == mode.get("devices_needed", 1):
        return mode["multiple_failure_cost"] / mode["demand_interval"]
    return 0
