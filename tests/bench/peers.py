"""One mode through the nearest chain of other libraries. Prints the CPU seconds that it takes."""

import time

import numpy as np
from plant import histories
from relife.lifetime_models import Weibull
from repyability.non_repairable import NonRepairable
from surpyval import Weibull as StatedWeibull

from rcmexpert.logic.load import load_rules
from rcmexpert.logic.rete import Network

MODES = 100
ANSWERS = {"H": True, "S": False, "E": False, "O": True, "O1": False, "O2": False, "O3": True}


def act(rule):
    return {rule.ask: ANSWERS[rule.ask]} if rule.ask else rule.set


def chain(network, times):
    network.consult({}, act)
    # ReLife's solver can stall on lives of thousands of hours, so it is given them in thousands.
    shape, rate = Weibull().fit(np.array(times) / 1000).get_params()
    policy = NonRepairable(StatedWeibull.from_params([1000 / rate, shape]))
    policy.set_costs_planned_and_unplanned(400, 6000)
    return policy.find_optimal_replacement()


if __name__ == "__main__":
    engine = Network(load_rules("moubray").rules)
    first, *others = histories(MODES + 1)
    chain(engine, first)
    started = time.process_time()
    for each in others:
        chain(engine, each)
    print((time.process_time() - started) / MODES)
