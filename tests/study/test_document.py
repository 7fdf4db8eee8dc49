"""What an edit does to the text."""

from pathlib import Path

import pytest

from rcmexpert.core.errors import InputError
from rcmexpert.files.yaml_file import YamlBuilder
from rcmexpert.study.document import Document
from rcmexpert.study.editing import rewrite

PATH = Path("study.yaml")


def after_set(text, keys, value):
    document = Document.new(PATH, text)
    document.set(keys.split("."), value)
    return document.file.text


SETS = {
    "comment and alignment": ("a:   1    # one\nb: 2\n", "a", 10, "a:   10    # one\nb: 2\n"),
    "same value": ("a: 'yes'\n", "a", True, "a: 'yes'\n"),
    "empty value": ("a:  # later\nb: 2\n", "a", 1.5, "a: 1.5  # later\nb: 2\n"),
    "empty parent": ("answers:\nb: 2\n", "answers.H", False, "answers:\n  H: no\nb: 2\n"),
    "empty braces": ("answers: {}  # c\n", "answers.H", "y", "answers:  # c\n  H: y\n"),
    "before the next heading": ("a:\n  x: 1\n\n# B\nb: 2\n", "a.y", 2, "a:\n  x: 1\n  y: 2\n\n# B\nb: 2\n"),
    "indent of the file": ("a:\n    x: 1\n", "facts.y", 2, "a:\n    x: 1\nfacts:\n    y: 2\n"),
    "flow value": ("a: {x: 1,  y: 2}  # c\n", "a.x", "p, q", 'a: {x: "p, q",  y: 2}  # c\n'),
    "flow addition": ("a: {x: 1}\n", "a.y.z", 2, "a: {x: 1, y: {z: 2}}\n"),
    "flow over lines": ('{\n  "x": 1\n}\n', "y", 2, '{\n  "x": 1,\n  y: 2\n}\n'),
    "flow like a block": (
        "a:\n  {x: 1,\n  y: 2\n  , z: 3}",
        "a.y",
        ",",
        'a:\n  {x: 1,\n  y: ","\n  , z: 3}\n',
    ),
    "block scalar": ("a: |  # c\n  # text\n\nb: 2\n", "a", "x", "a: x  # c\n\nb: 2\n"),
    "after a block scalar": ("a: >\n  x\n", "b", 1, "a: >\n  x\nb: 1\n"),
    "after an unended block scalar": ("a: |\n  x", "b", 1, "a: x\nb: 1\n"),
    "no final line break": ("a: 1", "b", 2, "a: 1\nb: 2\n"),
    "document marks": ("---\na: 1\n...\n", "b", 2, "---\na: 1\nb: 2\n...\n"),
    "empty documents": ("---\n---\na: 1\n---\n", "b", 2, "---\n---\na: 1\nb: 2\n---\n"),
    "windows line ends": ("a: 1\r\n", "facts.x", 2, "a: 1\r\nfacts:\r\n  x: 2\r\n"),
    "carriage returns": ("a: 1\rb: 2\r", "c", 3, "a: 1\rb: 2\rc: 3\r"),
    "only comments": ("# mine\n", "a", 1, "# mine\na: 1\n"),
    "nothing": ("", "a", 1, "a: 1\n"),
    "top-level order": ("format: 1\nparts:\n", "title", "T", "format: 1\ntitle: T\nparts:\n"),
    "first of all": ("# c\nitems:\n  a: 1\n", "format", 1, "# c\nformat: 1\nitems:\n  a: 1\n"),
    "text that looks like a key": ('a: "x\nb: y"\nb: y\n', "b", 1, 'a: "x\nb: y"\nb: 1\n'),
    "a whole block": ("a:\n  x: 1  # c\n  y: 2\n", "a", {"z": 3, "x": 1}, "a:\n  x: 1  # c\n  z: 3\n"),
    "comments within": ("a:\n  - 1  # c\n  - 2\n", "a", [1, 2, 3], "a: [1, 2, 3]\n# c\n"),
    "through an alias": ("a: &l {x: 1}\nb: *l\n", "b.x", 2, "a: &l {x: 1}\nb: {x: 2}\n"),
    "in an anchor": ("a: &l\n  x: 1\nb: *l\nc: *l\n", "a.x", 2, "a:\n  x: 2\nb: &l {x: 1}\nc: *l\n"),
    "in an unused anchor": ("a: &l\n  x: 1\n", "a.x", 2, "a: &l\n  x: 2\n"),
    "in a reused anchor": ("a: &l 1\nb: *l\nc: &l 2\nd: *l\n", "c", 3, "a: &l 1\nb: *l\nc: 3\nd: &l 2\n"),
    "over a merge": ("a: &l {x: 1}\nb:\n  <<: *l\n", "b.x", 2, "a: &l {x: 1}\nb:\n  <<: *l\n  x: 2\n"),
    "no merge": ("&k <<:\n", "a", 1, "&k <<:\na: 1\n"),
    "stray byte-order mark": ("\n\ufeffa: 1\n", "a", 2, "\n\ufeffa: 2\n"),
    "answer": ("", "O", {"answer": True, "why": "No standby"}, "O: {answer: yes, why: No standby}\n"),
    "long answer": ("", "O", {"why": "x" * 110}, f"O:\n  why: {'x' * 110}\n"),
    "life": ("", "life", {"failures": (1.0, 2.5)}, "life: {failures: [1, 2.5]}\n"),
    "mode": ("", "modes.1A1.cause", "Worn", "modes:\n  1A1:\n    cause: Worn\n"),
    "long list": ("", "a", ["x" * 60, "y" * 60], f"a:\n  - {'x' * 60}\n  - {'y' * 60}\n"),
    "many numbers": ("", "a", [10**9] * 11, f"a:\n  [{'1000000000, ' * 9}1000000000,\n   1000000000]\n"),
}


@pytest.mark.parametrize(("before", "keys", "value", "after"), SETS.values(), ids=SETS)
def test_set(before, keys, value, after):
    assert after_set(before, keys, value) == after


REMOVALS = {
    "line": ("a: 1\nb: 2\nc: 3\n", "b", "a: 1\nc: 3\n"),
    "absent": ("a: 1\n", "x.y", "a: 1\n"),
    "comments stay": ("a: 1\nb:  # one\n  x: 2  # two\n", "b", "a: 1\n# one\n# two\n"),
    "last of its block": ("a:\n  x: 1\nb: 2\n", "a.x", "a: {}\nb: 2\n"),
    "last of all": ("a: 1\n", "a", "{}\n"),
    "first in flow": ("a: {x: 1, y: 2}\n", "a.x", "a: {y: 2}\n"),
    "last in flow": ("a: {x: 1, y: 2}\n", "a.y", "a: {x: 1}\n"),
    "anchor": ("a: &l [1]\nb: *l\n", "a", "b: &l [1]\n"),
    "merged key": ("a: &l {x: 1, y: 2}\nb:\n  <<: *l\n", "b.x", "a: &l {x: 1, y: 2}\nb:\n  y: 2\n"),
    "beside a merge": ("a: &l {x: 1}\nb:\n  <<: *l\n  y: 2\n", "b.y", "a: &l {x: 1}\nb:\n  <<: *l\n"),
    "below a block scalar": ("a: |\n  x\nb: 1\n    # c\n", "b", "a: |\n  x\n# c\n"),
    "below kept blank lines": ("a: |+\n  x\nb: 1\n\nc: 2\n", "b", 'a: "x\\n"\nc: 2\n'),
}


@pytest.mark.parametrize(("before", "keys", "after"), REMOVALS.values(), ids=REMOVALS)
def test_remove(before, keys, after):
    document = Document.new(PATH, before)
    document.remove(keys.split("."))
    assert document.file.text == after


@pytest.mark.parametrize(
    "text", ["yes", "No", "12", "-1.5", "1E1", "2026-01-12", "6 weeks", "it's 5%", "温度"]
)
def test_harmless_text_stays_bare(text):
    assert after_set("", "a", text) == f"a: {text}\n"


@pytest.mark.parametrize(
    "text", ["", "null", "~", "on", "1:30", "010", "2026-13-45", "<<", "=", "a: b", "a #1", "- a", "*a", " a"]
)
def test_text_that_a_reader_could_mistake_is_quoted(text):
    assert after_set("", "a", text) == f'a: "{text}"\n'


def test_a_lone_surrogate_is_replaced():
    assert after_set("", "a", "x\udce9") == "a: x\N{REPLACEMENT CHARACTER}\n"


def test_only_the_dicts_on_the_edited_path_are_replaced():
    document = Document.new(PATH, "a:\n  x: {p: 1}\n  y: {p: 2}\nb: &l {q: 3}\nc: *l\n")
    before = document.data
    document.set_many([(["a", "x", "p"], 5), (["b", "q"], 6), (["a", "y"], {"p": 2})])
    assert before == {"a": {"x": {"p": "1"}, "y": {"p": "2"}}, "b": {"q": "3"}, "c": {"q": "3"}}
    assert document.data == {"a": {"x": {"p": "5"}, "y": {"p": "2"}}, "b": {"q": "6"}, "c": {"q": "3"}}
    assert document.data["a"]["y"] is before["a"]["y"]
    assert document.data["c"] is before["c"]


def test_lines_are_those_of_the_edited_text():
    document = Document.new(PATH, "a:\n  x: 1\nb: 2\n")
    assert document.file.line(["b"]) == 3
    document.set(["a", "y"], 2)
    assert document.file.line(["b"]) == 4


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("b: 0\na: yes\n", "study.yaml:2: cannot add an entry under 'a'"),
        ("b: 1\nb: 2\n", "study.yaml:2: the key 'b' is repeated"),
        ("- 1\n", "study.yaml:1: expected 'name: value' lines"),
    ],
)
def test_edits_that_would_lose_a_value_are_all_refused(text, message):
    document = Document.new(PATH, text)
    with pytest.raises(InputError, match=message):
        document.set_many([(["c"], 1), (["a", "why"], "x")])
    assert document.file.text == text


@pytest.mark.parametrize("wrong", ["a: 3\n", "a: [\n", "a: 2\na: 2\n"])
def test_text_that_does_not_read_back_is_refused(wrong, monkeypatch):
    monkeypatch.setattr(rewrite, "patch_text", lambda *_: wrong)
    document = Document.new(PATH, "a: 1\n")
    with pytest.raises(InputError, match="a cannot be changed safely"):
        document.set(["a"], 2)
    assert (document.file.text, document.data) == ("a: 1\n", {"a": "1"})


@pytest.fixture
def parsed(monkeypatch):
    """The lengths of the texts that the reader is given."""
    lengths, read = [], YamlBuilder.file
    monkeypatch.setattr(YamlBuilder, "file", lambda self: lengths.append(len(self.text)) or read(self))
    return lengths


def large_study():
    modes = "".join(f"      1A{n}:  # c\n        <<: *usual\n        cause: Worn\n" for n in range(500))
    return Document.new(PATH, f"items:\n  fan: &usual {{task: Look}}\n  pump:\n    modes:\n{modes}")


@pytest.mark.parametrize(
    "keys",
    ["items.pump.modes.1A250.answers.H", "items.pump.modes.2A1.cause", "items.pump.name", "parts.a", "title"],
)
def test_one_edit_of_a_large_study_parses_only_a_few_lines(keys, parsed):
    document = large_study()
    parsed.clear()
    document.set(keys.split("."), "x")
    assert 0 < max(parsed) < 200


def test_many_edits_parse_the_text_only_a_few_times(parsed):
    document = large_study()
    document.set_many((["items", "pump", "modes", f"1A{n}", "answers", "H"], True) for n in range(500))
    assert document.file.text.count("H: yes") == 500
    assert sum(parsed) < 5 * len(document.file.text)
