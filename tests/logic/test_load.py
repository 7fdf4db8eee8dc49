import pytest

from rcmexpert.core.errors import InputError
from rcmexpert.files.bundled import RULES
from rcmexpert.logic.load import load_rules


def problems_of(path):
    with pytest.raises(InputError) as caught:
        load_rules(str(path))
    return caught.value.problems


def test_an_extension_merges_by_field_and_replaces_rules_in_place(rules_of):
    base = load_rules("moubray")
    site = rules_of("""
        extends: moubray
        columns: [X, S]
        questions:
          H: {ask: Would anyone see it}
          X: {ask: Extra, column: X}
        tasks:
          discard: {label: Swap}
        rules:
          - {id: O3-no, when: {O3: no}, decide: redesign}
          - {id: first, ask: X}
    """)
    assert (site.name, site.version, site.tests) == ("site", "1", ())
    assert (site.questions["H"].ask, site.questions["H"].help) == (
        "Would anyone see it",
        base.questions["H"].help,
    )
    assert (site.tasks["discard"].label, site.tasks["discard"].discards) == ("Swap", True)
    assert [rule.id for rule in site.rules] == ["first", *(rule.id for rule in base.rules)]
    assert next(rule.decide for rule in site.rules if rule.id == "O3-no") == "redesign"
    assert site.columns[:4] == ("X", "S", "H", "E")


def test_a_base_is_found_from_the_file_that_names_it_and_its_never_stays(rule_file, tmp_path):
    rule_file("extends: moubray\nnever: [{task: combination}]", "company/base.yaml")
    rule_file("extends: base.yaml\nnever: []", "company/site.yaml")
    for relative_to in (tmp_path, tmp_path / "study.yaml"):
        assert len(load_rules("company/site.yaml", relative_to).never) == 3


def test_the_hash_follows_the_content_and_not_its_form(rule_file):
    text = "name: site\nextends: base.yaml\ntasks:\n  discard: {label: Échange, discards: yes}\n"
    base, path = rule_file("extends: moubray", "base.yaml"), rule_file(text)
    digest = load_rules(str(path)).digest
    for encoding in ("utf-16", "cp1252", "utf-8-sig"):
        path.write_bytes(f"# A comment\n{text}".replace("\n", "\r\n").replace("yes", "true").encode(encoding))
        assert load_rules(str(path)).digest == digest
    base.write_text("extends: moubray\nnever: [{task: combination}]")
    assert load_rules(str(path)).digest != digest


def test_the_names_that_a_set_uses(rules_of):
    rules = rules_of("""
        extends: moubray
        consequences: {quality: {like: operational}}
        tasks: {discard: {feasible: {in_stock: yes, O3: yes}}}
        rules: [{id: w, when: {lead: {above: 2, at_most: 9}, trend: [none, improving]}, warn: "Ask {maker}"}]
    """)
    assert rules.study_facts == {"lead", "maker", "in_stock"}
    assert rules.set_facts == {"consequence", "basis"}
    assert rules.tested >= {"trend", "H", "task"}
    assert rules.rules[0].describe() == "lead is above 2 and at most 9, and trend is none or improving"
    assert [rules.consequence(id).like for id in ("quality", "safety", "other")] == [
        "operational",
        "safety",
        None,
    ]
    assert rules.feasible_tasks({"in_stock": True, "O3": True}) == ["discard"]
    assert rules.feasible_tasks({"O3": True}) == []


def test_criteria_keep_their_keys_when_reordered(rules_of):
    def criteria(listed):
        rules = rules_of(f"extends: moubray\nquestions: {{O1: {{criteria: [{', '.join(listed)}]}}}}")
        return {each.id: each.ask for each in rules.questions["O1"].criteria}

    listed = ["Is it safe to reach", "restores", "{id: own, ask: Is it ours}"]
    assert criteria(listed) == criteria(listed[::-1])
    assert list(criteria(listed)) == ["is-it-safe-to-reach", "restores", "own"]


def test_answers_are_read_by_the_kind_of_question(rules_of):
    rules = rules_of("""
        extends: moubray
        questions:
          DUTY: {ask: Duty, choices: [Light, Heavy, no], unsure: heavy}
          AGE: {ask: Age, type: number, unsure: 0}
    """)
    typed = [("H", " Y "), ("H", "False"), ("DUTY", "light"), ("DUTY", "NO"), ("AGE", "1E1")]
    assert [rules.parse_answer(*each) for each in typed] == [True, False, "Light", "no", 10]
    assert (rules.questions["DUTY"].unsure, rules.questions["AGE"].unsure) == ("Heavy", 0)
    for question, text, advice in [
        ("H", "1", "yes or no"),
        ("DUTY", "hevy", "'Heavy'"),
        ("AGE", "nan", "finite"),
    ]:
        with pytest.raises(ValueError, match=advice):
            rules.parse_answer(question, text)


def test_every_problem_is_told_at_once_with_its_line(rule_file):
    path = rule_file("""
        extends: moubray
        titel: Ours
        questions:
          LAW: {ask: Is there a law, unsur: yes}
        rules:
          - {id: a, ask: LAWS}
          - {id: a, when: {LAW: yes}, decide: discrad}
          - {id: b, when: {x: {abov: 1}}, warm: Careful}
          - id: c
            when:
              consequence: safty
            set: {basis: risc}
        tests:
          - {answers: {HH: yes}, expect: {tsak: discard}}
    """)
    found = [(problem.line, problem.message) for problem in problems_of(path)]
    expected = [
        *[
            (2, "'title'"),
            (4, "'unsure'"),
            (6, "'LAW'"),
            (7, "from line 6"),
            (7, "'discard'"),
            (8, "'above'"),
        ],
        *[(8, "'warn'"), (11, "'safety'"), (12, "'risk'"), (14, "'H'"), (14, "'task'")],
    ]
    assert len(found) == len(expected)
    assert all(any(line == at and hint in text for at, text in found) for line, hint in expected)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("rules: [{id: a, warn: !!python/name:os.getcwd x}]", "tag '!!python/name:os.getcwd' is refused"),
        ("format: 2", "upgrade"),
        ("subject: part", "subject is mode"),
        ("rules: [{ask: H}]", "no 'id'"),
        ("rules: [{id: a}]", "does nothing"),
        ("rules: [{id: a, ask: H, decide: discard}]", "one rule for each"),
        ("rules: [{id: a, ask: H, level: error}]", "only a 'warn' rule"),
        ("rules: [just text]", "expected a block"),
        ("rules: {id: a}", "expected a list"),
        ("rules: [{id: a, when: {interval_hours: {above: 1}}, ask: H}]", "only after the decision"),
        ("rules: [{id: a, when: {task: discard}, decide: redesign}]", "only after the decision"),
        ("rules: [{id: a, when: {x: []}, ask: H}]", "list is empty"),
        ("rules: [{id: a, when: {x: }, ask: H}]", "value is missing"),
        ("rules: [{id: a, when: {x: '> 5'}, ask: H}]", "{above: 10}"),
        ("rules: [{id: a, when: {x: {above: very soon}}, ask: H}]", "not a number"),
        ("rules: [{id: a, set: {H: yes}}]", "a rule cannot set H"),
        ("rules: [{id: a, set: {x: [1]}}]", "single value"),
        ("never: [{consequence: safety, task: no_maintenence}]", "did you mean 'no_maintenance'"),
        ("never: [no_maintenance]", "expected conditions"),
        ("questions: {X: {help: Only help}}", "no 'ask'"),
        ("questions: {trend: Is there a trend}", "built-in fact"),
        ("questions: {X: {ask: X, choices: [a, A]}}", "two or more different"),
        ("questions: {X: {ask: X, type: number, choices: [a, b]}}", "has no choices"),
        ("questions: {X: {ask: X, type: number, criteria: [Is it so]}}", "only a yes/no"),
        ("questions: {X: {ask: X, unsure: maybe}}", "answer yes or no"),
        ("questions: {X: {ask: X, show: wearout}}", "did you mean 'wear_out'"),
        ("questions: {X: {ask: X, criteria: [wear-out]}}", "did you mean 'wears-out'"),
        ("questions: {X: {ask: X, criteria: [restores, restores]}}", "is repeated"),
        ("criteria: {new: {help: Only help}}", "no 'ask'"),
        ("tasks: {x: {interval: aged}}", "did you mean 'age'"),
        ("consequences: {safety: {like: operational}}", "is a built-in consequence"),
        ("columns: [H9]", "no question has the column"),
        ("words: {yes: [n]}", "already means no"),
        ("tests: [{answers: {H: yes}}]", "expects nothing"),
        ("tests: [{facts: {H: yes}, expect: {task: discard}}]", "comes from an answer"),
    ],
)
def test_a_fault_is_told_once(rule_file, text, message):
    (problem,) = problems_of(rule_file(f"extends: moubray\n{text}"))
    assert (problem.line, message in problem.message) == (2, True), problem


def test_a_cycle_and_a_missing_base_are_refused_at_the_extends(rule_file):
    rule_file("\nname: b\nextends: site.yaml", "b.yaml")
    (cycle,) = problems_of(rule_file("extends: b.yaml"))
    assert (cycle.file.name, cycle.line) == ("b.yaml", 2)
    assert "site.yaml extends b.yaml extends site.yaml" in cycle.message
    (missing,) = problems_of(rule_file("name: a\nextends: mowbray"))
    assert (missing.line, "did you mean 'moubray'?" in missing.message) == (2, True)


@pytest.mark.parametrize("name", ["mowbray", "missing.yaml", "", "nul\0", "x" * 5000])
def test_an_unknown_name_leaves_the_place_to_the_caller(name):
    assert [problem.file for problem in problems_of(name)] == [None]


def test_a_file_with_no_rules_is_refused(rule_file):
    assert "no rules" in problems_of(rule_file("name: empty"))[0].message


def test_a_bundled_set_is_read_once():
    assert load_rules("moubray") is load_rules(str(RULES / "moubray.yaml"))
