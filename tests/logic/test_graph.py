import pytest

from rcmexpert.core.errors import InputError
from rcmexpert.logic.graph import build_graph
from rcmexpert.logic.load import load_rules


def paths(graph, branch):
    node = graph.nodes[branch.to]
    sets = [f"{name}={value}" for name, value in branch.sets]
    onward = [[f"{node.id} {each.label}", *rest] for each in node.branches for rest in paths(graph, each)]
    return [[*sets, *rest] for rest in onward or [[node.id]]]


def test_moubrays_graph_has_each_question_and_task_once_and_all_the_paths():
    rules = load_rules("moubray")
    graph = build_graph(rules, 100)
    assert sorted(node.id for node in graph.nodes) == sorted([*rules.questions, *rules.tasks])
    assert len(paths(graph, graph.start)) == 24


def test_ranges_facts_and_faults_are_drawn_where_they_matter(rules_of):
    rules = rules_of("""
        questions: {AGE: {ask: How old, type: number}}
        tasks: {mend: Mend it, leave: Leave it}
        rules:
          - {id: ask, ask: AGE}
          - {id: dear, when: {AGE: {above: 10}, price: {at_least: 5}}, decide: mend}
          - {id: old, when: {AGE: {above: 10}, task: leave}, set: {state: worn}}
          - {id: same, when: {AGE: {above: 10}, colour: red}, decide: leave}
          - {id: rest, when: {AGE: {above: 10}}, decide: leave}
    """)
    graph = build_graph(rules, 100)
    assert paths(graph, graph.start) == [
        ["AGE above 10", "price at least 5", "mend"],
        ["AGE above 10", "price otherwise or not known", "state=worn", "leave"],
        ["AGE otherwise", "dead-end"],
    ]


def test_a_graph_is_never_drawn_in_part():
    with pytest.raises(InputError, match="more than 5 paths"):
        build_graph(load_rules("moubray"), 5)
