import gc
import random
import textwrap
from pathlib import Path

import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st

from rcmexpert.core import limits
from rcmexpert.core.errors import InputError
from rcmexpert.files.yaml_file import YamlBuilder, parse_yaml, read_yaml
from rcmexpert.files.yaml_packing import pack

PATH = Path("a.yaml")
quick = settings(derandomize=True, database=None, max_examples=300, deadline=None)


def parsed(text):
    return parse_yaml(text, PATH)


def problems(text):
    return [str(problem) for problem in parsed(text).problems]


@pytest.mark.parametrize("text", ["no", "on", "1:30", "010", "1E1", "2026-01-12", ".inf", "1,200"])
def test_scalars_stay_text(text):
    assert parsed(f"{text}: {text}").data == {text: text}


def test_only_a_bare_null_is_none():
    assert parsed("- \n- ~\n- null\n- 'null'\n- ''\n- !!str null").data == [None] * 3 + ["null", "", "null"]


@pytest.mark.parametrize("text", ["", "# only a comment\n", "---\n...\n"])
def test_an_empty_file_has_no_data(text):
    assert parsed(text).data is None


def test_a_hash_after_a_space_starts_a_comment():
    assert parsed("a: Pump #2\nb: Pump#2").data == {"a": "Pump", "b": "Pump#2"}


def test_merges_agree_with_pyyaml():
    text = "a: &a {x: p, y: p}\nb: &b {y: q, z: q}\nc:\n  z: r\n  <<: [*a, *b]\nd: {'<<': *a}\n"
    assert parsed(text).data == yaml.safe_load(text)


def test_lines():
    file = parsed("# c\na: &a\n  list:\n    - x\n    - {k: v}\nb: *a\n")
    places = [[], ["a"], ["a", "list", 0], ["a", "list", 1, "k"], ["a", "list", "absent"], ["b", "list"]]
    assert [file.line(keys) for keys in places] == [1, 2, 4, 5, 3, 6]


def test_lesser_faults_are_all_told():
    found = problems("a: 1\na: 2\nb: !!python/name:len x\n[c]: 1\nd: {<<: 5}\n")
    starts = ["2: the key 'a' is repeated", "3: the tag '!!python", "4: a key must", "5: '<<' must be"]
    for problem, start in zip(found, starts, strict=True):
        assert problem.startswith(f"a.yaml:{start}")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a: 1\nb: c: d\n", ":2: .*put text that contains ': ' in quotes"),
        ("a:\n\tb: 1\n", ":2: .*not tabs"),
        ("a: 1\nb: [1, 2\nc: 3\n", ":2: .*close the bracket"),
        ('a: "C:\\data"\n', ":1: .*single quotes"),
        ("a: 1\nb: \x07\n", r":2: the control character U\+0007"),
        ("a: *b\n", r":1: \*b has no &b above it"),
        ("a: &a [*a]\n", r":1: \*a has no &a above it"),
        ("a: 1\n---\nb: 2\n", ":3: a second document"),
        ("a: !%C0%80 b\n", "not valid YAML"),
    ],
)
def test_broken_syntax_is_placed_and_explained(text, message):
    with pytest.raises(InputError, match=message):
        parsed(text)
    assert gc.isenabled()


@pytest.mark.parametrize(
    ("value", "number"),
    [
        ("[1,200, 3,400]", "1,200"),
        ("[900, 1,200]", "1,200"),
        ("[1,200,000, 5]", "1,200,000"),
        ("[1,200.5, 900]", "1,200.5"),
        ("[1,5, 2,25]", "1,5"),
        ("[-1,5, 2]", "1,5"),
        ("[1.200,5, 3]", "1.200,5"),
        ("[1,200 h]", "1,200"),
        ("[1,200,\n  3,400]", "1,200"),
        ("[[1, 2], [3,5, 4]]", "3,5"),
        ("{price: 1,200}", "1,200"),
        ("{price: 1,200,000, name: x}", "1,200,000"),
        ("{mean: 1,5 years}", "1,5"),
        ("{1,200: 3}", "1,200"),
        ("{why: Costs 1,200 a year}", "1,200"),
    ],
)
def test_a_number_that_a_comma_would_split_is_reported(value, number):
    (problem,) = problems(f"title: Température\na: {value}\n")
    assert problem.startswith(f"a.yaml:2: '{number}' is ambiguous")


@pytest.mark.parametrize(
    "value",
    [
        "[100,200,300]",
        "[ 100,200,300 ]",
        "[100, 200, 300]",
        "[1200,3400,5600,\n  7800]",
        "[1.5,2.5, 3.5]",
        "[8 h,24 h]",
        "[[1,2], [3,4]]",
        '["1,200", 3]',
        "[5,  # was 1,200\n  6]",
        "{100: 2,200: 3}",
        "{a: 1,b: 2, c: }",
        "{price: '1,200'}",
    ],
)
def test_commas_that_plainly_separate_values_are_fine(value):
    assert problems(f"a: {value}\n") == []


def test_nesting_is_limited():
    assert str(parsed("[" * limits.YAML_DEPTH + "]" * limits.YAML_DEPTH).data).count("[") == limits.YAML_DEPTH
    for opening in ("[", "{a: ", "- "):
        with pytest.raises(InputError, match="nested past the limit"):
            parsed(opening * 100_000)


def test_nesting_through_aliases_is_limited():
    with pytest.raises(InputError, match="nested past the limit"):
        parsed("a0: &a0 [x]\n" + "".join(f"a{n + 1}: &a{n + 1} [*a{n}]\n" for n in range(200)))


@pytest.mark.parametrize("form", ["[{}]", "{{<<: [{}]}}"])
def test_alias_expansion_is_limited(form):
    levels = "".join(f"a{n + 1}: &a{n + 1} {form.format(', '.join([f'*a{n}'] * 10))}\n" for n in range(30))
    with pytest.raises(InputError, match="with its aliases expanded"):
        parsed("a0: &a0 {x: y}\n" + levels)


def test_size_is_limited(tmp_path):
    with (tmp_path / PATH).open("wb") as file:
        file.truncate(limits.YAML_BYTES + 1)
    with pytest.raises(InputError, match="larger than the limit of 50 MB"):
        read_yaml(tmp_path / PATH)


def test_a_folder_or_a_missing_file_is_refused(tmp_path):
    with pytest.raises(InputError, match="cannot be read"):
        read_yaml(tmp_path)
    with pytest.raises(InputError, match="no such file"):
        read_yaml(tmp_path / PATH)


PIECES = [
    *"[]{},?-|>#'\"\\\n\r\t \x00\x85\u2028\ufeffé",
    ": ",
    "- ",
    "\n  ",
    "---",
    "...",
    "<<",
    "a",
    "1",
    "200",
]


@quick
@given(st.lists(st.sampled_from([*PIECES, "&a ", "*a ", "!", "!!map ", "%", "%YAML 1.1"]), max_size=20))
def test_any_text_is_read_or_refused_at_a_line(pieces):
    try:
        file = parsed("".join(pieces))
    except InputError as error:
        found = error.problems
    else:
        found = [*file.problems, file.problem(["a", 0], "")]
    assert all(problem.line >= 1 for problem in found)


words = st.text(max_size=8)
values = st.recursive(
    words | st.none(), lambda inner: st.lists(inner) | st.dictionaries(words, inner), max_leaves=8
)


@settings(quick, max_examples=50)
@given(values, st.booleans(), st.booleans())
def test_what_pyyaml_writes_is_read_back(data, flow, unicode):
    file = parsed(yaml.dump([data], Dumper=yaml.CSafeDumper, default_flow_style=flow, allow_unicode=unicode))
    assert (file.data, file.problems) == ([data], ())


@pytest.mark.parametrize(
    "text",
    [
        "a: [1, 2.5, 3, 4, 5, 6]\nb: {c: [1, 2, 3, 4, 5], d: [7]}\n",
        "a: &times [1, 2, 3, 4, 5]\nb: *times\nc: [[1, 2, 3, 4, 5]]\n",
        "a: [1, 2, 3, 4, 5] # was [1, 2, 3, 4, 6]\n",
        "a: see [1, 2, 3, 4, 5]\nb: ['x [1, 2, 3, 4, 5]']\nc: |\n  [1, 2, 3, 4, 5]\n",
        'a: ["1\\ue000 2"]\nb: "[1, 2, 3, 4, 5]"\n',
        "a: [1\ue000 2]\nb: [1, 2, 3, 4, 5]\n",
        "a: \ue000\nb: [1]\n",
        "a: {H: yes, O: not sure, t: 1.5%}\nb: {c: {H: no}, d: [{e: [1]}]}\n",
        "# a: {H: no}\na: {H: yes} # b: [2]\nb: [1]\n",
        "a: 'x: {H: no}'\nb: {H: yes}\nc: >\n  d: [1]\ne: [2]\n",
        "'k: [1]': x\nb: [2]\n",
        "a: &first\n  b: {H: yes}\nc: *first\n",
    ],
)
def test_simple_lists_and_blocks_are_read_as_pyyaml_reads_them(text):
    text = "top:\n" + textwrap.indent(text, "  ")
    file = parse_yaml(text, Path("study.yaml"))
    assert (file.data, file.text) == (yaml.load(text, yaml.BaseLoader), text)


def test_simple_lines_keep_their_checks():
    empty = parse_yaml("a:\n  b: null\n  c: {H: NULL}\n", Path("study.yaml"))
    assert empty.data == {"a": {"b": None, "c": {"H": None}}}
    for repeated in ("  b: {H: yes, H: no}\n", "  H: no\n"):
        (problem,) = parse_yaml(f"a:\n  H: [1]\n{repeated}", Path("study.yaml")).problems
        assert (problem.line, "'H' is repeated" in problem.message) == (3, True)


def test_equal_blocks_can_be_edited_apart():
    text = "modes:\n  a: {H: yes}\n  b: {H: yes}\n"
    modes = parse_yaml(text, Path("study.yaml")).data["modes"]
    modes["a"]["H"] = "no"
    assert modes["b"] == parse_yaml(text, Path("study.yaml")).data["modes"]["a"] == {"H": "yes"}


def test_packing_changes_nothing():
    def outcome(read, text):
        try:
            file = read(text, Path("study.yaml"))
        except InputError as error:
            return str(error)
        return repr(file.data), file.problems, file.anchors

    opening = ["", "", "&n", "|", ">-", "{", "'quoted", "and then"]
    values = ["x", "It stops, (often)", "é 5%", "null", "x ", "x # c", "a: b", "end'", "}", "*n", "'x'"]
    values += ["[1, 2]", "{k: v}", "{k: [1, 2], m: v w, n: [3]}", "{k: v, k: w}"]
    keys = [*(f"{name}: " for name in "abcdefgh"), "- a: ", "<<: ", "# a: ", ""]
    chance, packed = random.Random(1), 0
    for _ in range(5000):
        lines, indent = [], 0
        for _ in range(chance.randint(2, 5)):
            opens = not indent or chance.random() < 0.2
            lines.append(" " * indent + chance.choice(keys) + chance.choice(opening if opens else values))
            indent += 2 if opens else chance.choice([0] * 8 + [-2, 2])
        text = chance.choice(["\n", "\r\n"]).join([*lines, ""])
        packed += bool(pack(text)[1])
        assert outcome(parse_yaml, text) == outcome(lambda *file: YamlBuilder(*file).file(), text), text
    assert packed > 1000
