from rcmexpert.analysis.missing import describe_missing, missing_keys


def test_the_inputs_to_a_missing_cost_go_with_that_cost():
    missing = ["life", "downtime_cost", "repair", "failure_cost", "life"]
    assert describe_missing(missing) == "the life data and the cost of a failure"
    assert missing_keys(missing) == "life and failure_cost (or downtime_cost and repair)"


def test_an_input_is_named_by_itself_where_its_cost_is_not_missing():
    assert describe_missing(["repair", "price of seal"]) == "the repair time and the price of seal"


def test_the_keys_to_write_go_with_the_finding(analysed, answers):
    check = {"answers": answers("operational", "on_condition")}
    analysis = analysed(check, check | {"pf_interval": 100, "interval": 80}, {})
    keys = {finding.id: analysis.keys_to_write(finding) for finding in analysis.findings}
    assert keys["missing-input"] == "pf_interval"
    assert keys["interval-too-long"] == "interval"
    assert keys["undecided"] == ""
