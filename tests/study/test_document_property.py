"""After any edit and save of any layout, only the intended value differs and every comment is there."""

import copy
import itertools
import json
import random
import re

import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st

from rcmexpert.files.yaml_file import read_yaml
from rcmexpert.study.document import Document

KEYS = ["a", "b", "c", "1A1", "1", "answers", "modes", "two words", "é"]
SCALARS = ["word", "two words", "12", "yes", "café", "'it''s # text'", '"a: b"', "~", "!!str 5", '"x\n  y"']
BLOCK_SCALARS = ["|", ">", "|-", ">-", "|+"]
TEXTS = [
    "new",
    "no",
    "1.5",
    "a: b",
    "x # y",
    "",
    " ",
    "null",
    "one\ntwo\n",
    "[x], {y}",
    "温度",
    "😀",
    "\x1b\0",
]
ENCODINGS = ["utf-8", "utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"]


class Untidy:
    """Writes YAML in every way that the reader takes. Each comment is '# note' and its own number."""

    def __init__(self, rng):
        self.rng, self.numbers = rng, itertools.count()
        self.anchors, self.mappings = [], []
        self.step = rng.choice([1, 2, 4])
        self.anchor_rate = rng.choice([0, 0.1, 0.3])

    def chance(self, probability):
        return self.rng.random() < probability

    def document(self):
        body = (
            self.flow_mapping(0, 3) + "\n" if self.chance(0.1) else self.block(self.rng.choice([0, 0, 1]), 3)
        )
        text = self.rng.choice(["", "", "---\n", "%YAML 1.1\n--- # note00\n"]) + body
        text += self.rng.choice(["", "", "", "...\n"])
        return (text[:-1] if self.chance(0.2) else text).replace("\n", self.rng.choice(["\n", "\r\n"]))

    def remark(self):
        return f"  # note{next(self.numbers)}" if self.chance(0.25) else ""

    def between(self, indent):
        if self.chance(0.15):
            return f"{' ' * self.rng.randint(0, indent + 6)}# note{next(self.numbers)}\n"
        return "\n" * self.chance(0.1)

    def keys(self):
        names = self.rng.sample(KEYS, self.rng.randint(1, 4))
        return [f'"{name}"' if self.chance(0.1) else name for name in names]

    def anchored(self, write, is_mapping=False):
        name = f"n{next(self.numbers)}" if self.chance(self.anchor_rate) else None
        text = write()
        if name is None:
            return text
        self.anchors.append(name)
        self.mappings += [name] * is_mapping
        return f" &{name}{text}"

    def merge(self):
        names = [f"*{name}" for name in self.rng.sample(self.mappings, min(2, len(self.mappings)))]
        return [f"<<: {self.rng.choice([names[0], '[' + ', '.join(names) + ']'])}"] if names else []

    def block(self, indent, depth):
        margin = " " * indent
        lines = [f"{margin}{merge}{self.remark()}\n" for merge in self.merge() if self.chance(0.3)]
        for key in self.keys():
            written = f"? {key}\n{margin}" if self.chance(0.01) else key
            lines.append(f"{margin}{written}:{self.block_value(indent, depth)}")
        return self.between(indent) + "".join(lines)

    def block_value(self, indent, depth):
        inner, kind = indent + self.step, self.rng.random()
        if depth and kind < 0.45:
            return self.anchored(lambda: f"{self.remark()}\n{self.block(inner, depth - 1)}", is_mapping=True)
        if kind < 0.55:
            margin = " " * inner
            lines = f"{self.remark()}\n{margin}first\n{margin}# text\n" + "\n" * self.chance(0.3)
            return self.anchored(lambda: f" {self.rng.choice(BLOCK_SCALARS)}{lines}")
        if kind < 0.6:
            margin = " " * self.rng.choice([indent, inner])
            return f"{self.remark()}\n{margin}- x{self.remark()}\n{margin}- k: v\n{self.between(indent)}"
        if kind < 0.63:
            return f"{self.remark()}\n{' ' * inner}runs on\n{' ' * inner}below\n"
        return f"{self.flow_value(inner, depth)}{self.remark()}\n{self.between(indent)}"

    def flow_value(self, indent, depth):
        kind = self.rng.random()
        if self.anchors and kind < 0.25:
            return f" *{self.rng.choice(self.anchors)}"
        if depth and kind > 0.75:
            return self.anchored(lambda: f" {self.flow_mapping(indent, depth - 1)}", is_mapping=True)
        return self.anchored(lambda: f" {self.rng.choice([*SCALARS, '', '', '{}', '[]', '[1, [2, x]]'])}")

    def flow_mapping(self, indent, depth):
        def gap():
            return f"{self.remark()}\n {' ' * indent}" if self.chance(0.3) else " "

        entries = [merge for merge in self.merge() if self.chance(0.2)]
        for key in self.keys():
            entries.append(key if self.chance(0.05) else f"{key}:{self.flow_value(indent, depth)}")
        inside = "".join(f"{entry},{gap()}" for entry in entries[:-1]) + entries[-1]
        return "{" + inside + self.rng.choice(["", "", ",", gap()]) + "}"


def new_value(rng, depth=2):
    kind = rng.random()
    if depth and kind < 0.25:
        return {key: new_value(rng, depth - 1) for key in rng.sample(KEYS, rng.randint(0, 3))}
    if depth and kind < 0.35:
        return [new_value(rng, depth - 1) for _ in range(rng.choice([0, 2, 12]))]
    return rng.choice([*TEXTS, None, "long " * 30])


def edit_by_hand(rng, data):
    """Make a random edit in `data`, and return its keys and its value, or its keys alone for a removal."""
    keys, block = [], data
    while True:
        keys.append(key := rng.choice(list(block) if block and rng.random() < 0.8 else KEYS))
        if not isinstance(block.get(key), dict | None) or rng.random() < 0.3 or len(keys) > 4:
            break
        if block.get(key) is None:
            block[key] = {}
            block[key]["a"] = value = new_value(rng)
            return [*keys, "a"], copy.deepcopy(value)
        block = block[key]
    if key in block and rng.random() < 0.3:
        del block[key]
        return (keys,)
    block[key] = value = new_value(rng)
    return keys, copy.deepcopy(value)


def notes(text):
    return sorted(re.findall(r"# note\d+", text))


def check_edits(seed, path):
    rng = random.Random(seed)
    text = Untidy(rng).document()
    path.write_bytes(text.encode(rng.choice(ENCODINGS)))
    document = Document.open(path)
    expected = json.loads(json.dumps(document.data))  # with nothing shared between aliases
    for _ in range(6):
        edits = [edit_by_hand(rng, expected) for _ in range(rng.choice([1, 1, 5]))]
        for size, group in itertools.groupby(edits, len):
            if size == 2:
                document.set_many(group)
            else:
                for (keys,) in group:
                    document.remove(keys)
        assert document.save() is False
        saved = read_yaml(path)
        assert saved.data == expected == document.data
        assert saved.text == document.file.text or "\\u" in saved.text.lower()  # cp1252 needs escapes.
        assert not saved.problems
        assert notes(saved.text) == notes(text)
        assert set(re.findall(r"\r?\n", saved.text)) <= set(re.findall(r"\r?\n", text) or ["\n"])


@pytest.mark.parametrize("first_seed", range(0, 200, 50))
def test_only_the_intended_values_differ_and_all_comments_survive(first_seed, tmp_path, monkeypatch):
    monkeypatch.setattr("os.fsync", lambda _: None)
    for seed in range(first_seed, first_seed + 50):
        check_edits(seed, tmp_path / "study.yaml")


@settings(derandomize=True, database=None, max_examples=300, deadline=None)
@given(st.text(max_size=20) | st.text(" -?:,[]{}#&*!|>'\"%@`\\.~=<\n\x85\u2028\ufeffa1", max_size=5))
def test_any_text_survives_as_a_key_and_as_a_value_for_another_reader_too(tmp_path_factory, text):
    document = Document.new(tmp_path_factory.getbasetemp() / "unsaved.yaml", "flow: {a: b}\n")
    document.set_many([(["block"], text), (["flow", text], text), (["facts", text], [text, {text: text}])])
    expected = {"flow": {"a": "b", text: text}, "block": text, "facts": {text: [text, {text: text}]}}
    assert yaml.load(document.file.text, yaml.BaseLoader) == expected
    assert yaml.safe_load(document.file.text).keys() == expected.keys()
