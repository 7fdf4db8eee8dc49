from rcmexpert.interview.places import given_elsewhere


def test_the_texts_of_other_modes_come_nearest_earlier_first_and_once_each():
    pump = {"1A1": {"done_by": "Fitter"}, "1A2": {"done_by": "Operator"}, "1A3": None}
    fan = {"1A1": {"done_by": "Own"}, "1A2": {"done_by": "Electrician"}, "1A3": {"done_by": "Fitter"}}
    data = {"items": {"pump": {"modes": pump}, "fan": {"modes": fan}}}
    keys = "items", "fan", "modes", "1A1"
    assert given_elsewhere(data, (*keys, "done_by")) == ["Operator", "Fitter", "Electrician"]
    assert given_elsewhere(data, (*keys, "task")) == []
