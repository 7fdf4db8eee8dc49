"""Rules of the layout that import-linter cannot hold."""

import ast
from collections import Counter
from pathlib import Path

import rcmexpert

PACKAGE = Path(rcmexpert.__file__).parent


def test_no_two_classes_share_a_name():
    names = Counter(
        node.name
        for path in PACKAGE.rglob("*.py")
        for node in ast.parse(path.read_text("utf-8")).body
        if isinstance(node, ast.ClassDef)
    )
    assert names["Finding"] == 1
    assert [name for name, count in names.items() if count > 1] == []
