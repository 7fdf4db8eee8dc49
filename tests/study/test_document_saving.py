"""Nothing is lost: not to a failing disk, a kill, another run or an editor."""

import codecs
import errno
import os
import subprocess
import sys

import pytest

from rcmexpert.core import limits
from rcmexpert.core.errors import InputError
from rcmexpert.files.yaml_file import read_yaml
from rcmexpert.study.document import Document

MODE = "      1A1:\n        cause: Worn\n        answers:\n          H: yes\n"
STUDY = f"title: Café  # mine\nitems:\n  pump:\n    modes:\n{MODE}      1A2:\n        cause: Bent\n"
ANSWERS = ("items", "pump", "modes", "1A1", "answers")
WRITER = """
import sys
from pathlib import Path
from rcmexpert.study.document import Document

document = Document.open(Path(sys.argv[1]))
for number in range(int(sys.argv[3])):
    document.set(["facts", f"{sys.argv[2]}{number}"], number)
    document.save()
    print(number, flush=True)
"""


@pytest.fixture
def path(tmp_path):
    (tmp_path / "study.yaml").write_bytes(STUDY.encode())
    return tmp_path / "study.yaml"


def answering(path, question="S"):
    document = Document.open(path)
    document.set([*ANSWERS, question], False)
    return document


def with_answer(text):
    return text.replace("H: yes\n", "H: yes\n          S: no\n")


@pytest.mark.parametrize(
    ("mark", "encoding"),
    [
        (b"", "utf-8"),
        (codecs.BOM_UTF8, "utf-8"),
        (codecs.BOM_UTF16_LE, "utf-16-le"),
        (codecs.BOM_UTF16_BE, "utf-16-be"),
        (b"", "utf-16-le"),
        (b"", "cp1252"),
    ],
)
def test_encoding_mark_and_line_ends_are_kept(path, mark, encoding):
    path.write_bytes(mark + STUDY.replace("\n", "\r\n").encode(encoding))
    assert answering(path).save() is False
    assert path.read_bytes() == mark + with_answer(STUDY).replace("\n", "\r\n").encode(encoding)
    assert list(path.parent.iterdir()) == [path]


@pytest.mark.parametrize(
    ("title", "written"),
    [("温度", r'"\u6e29\u5ea6"'), ("Ã©", r'"\u00c3\u00a9"')],
    ids=["does not fit", "would be read as UTF-8"],
)
def test_text_that_the_old_encoding_would_lose_is_written_as_escapes(path, title, written):
    path.write_bytes(STUDY.encode("cp1252"))
    document = Document.open(path)
    document.set(["title"], title)
    document.save()
    assert path.read_bytes() == STUDY.replace("Café", written).encode("cp1252")
    assert Document.open(path).data["title"] == title


def test_a_new_file_appears_only_when_saved(tmp_path):
    document = Document.new(tmp_path / "new.yaml", "format: 1\n")
    document.ensure_writable()
    assert list(tmp_path.iterdir()) == []
    assert document.save() is False
    document.set(["title"], "T")
    assert document.save() is False
    assert document.path.read_bytes() == b"format: 1\ntitle: T\n"


def test_a_new_file_never_replaces_one_that_has_appeared(tmp_path):
    document = Document.new(tmp_path / "new.yaml", "format: 1\n")
    document.path.write_text("title: Theirs")
    with pytest.raises(InputError, match="already exists"):
        document.save()
    assert document.path.read_text() == "title: Theirs"


def test_a_read_only_file_is_noticed_before_any_edit(path):
    path.chmod(0o444)
    with pytest.raises(InputError, match="is read-only"):
        Document.open(path).ensure_writable()


def test_with_nothing_to_save_the_file_is_only_read(path):
    document = Document.open(path)
    path.chmod(0o444)
    assert document.save() is False


@pytest.mark.parametrize("step", ["fsync", "replace"])
def test_a_failing_disk_leaves_the_old_file_and_the_edit_can_be_saved_later(path, step, monkeypatch):
    def fail(*_):
        raise OSError(errno.ENOSPC, "No space left on device")

    document = answering(path)
    with monkeypatch.context() as patch:
        patch.setattr(os, step, fail)
        with pytest.raises(InputError, match=r"No space left.*\n.*not saved: .*1A1 > answers > S: no"):
            document.save()
    assert path.read_bytes() == STUDY.encode()
    assert list(path.parent.iterdir()) == [path]
    document.save()
    assert path.read_bytes() == with_answer(STUDY).encode()


def test_a_file_too_large_to_open_again_is_not_written(path, monkeypatch):
    document = answering(path)
    monkeypatch.setattr(limits, "YAML_BYTES", len(STUDY) + 5)
    with pytest.raises(InputError, match="would be over the limit"):
        document.save()
    assert path.read_bytes() == STUDY.encode()


@pytest.mark.skipif(os.name == "nt", reason="making links needs a privilege on Windows")
def test_a_symbolic_link_stays_a_link(path):
    link = path.with_name("link.yaml")
    link.symlink_to(path.name)
    answering(link).save()
    assert link.is_symlink()
    assert path.read_bytes() == with_answer(STUDY).encode()


def test_two_documents_on_one_file_keep_each_others_edits(path):
    first, second = answering(path, "S"), answering(path, "E")
    second.remove([*ANSWERS, "H"])
    assert (first.save(), second.save(), first.save(), second.save()) == (False, True, True, False)
    assert first.data == second.data == read_yaml(path).data
    assert first.data["items"]["pump"]["modes"]["1A1"]["answers"] == {"S": "no", "E": "no"}


def test_an_editors_change_is_kept_with_its_encoding(path):
    document = answering(path)
    theirs = "# new\n" + STUDY.replace("Worn", "Torn")
    path.write_bytes(theirs.encode("utf-16"))
    assert document.save() is True
    assert path.read_bytes() == with_answer(theirs).encode("utf-16")


def test_an_editors_save_during_ours_is_kept(path, monkeypatch):
    document = answering(path)

    def edit_once(_):
        monkeypatch.undo()
        path.write_bytes(f"# new\n{STUDY}".encode())

    monkeypatch.setattr(os, "fsync", edit_once)
    assert document.save() is True
    assert path.read_bytes() == f"# new\n{with_answer(STUDY)}".encode()


def test_the_same_change_on_both_sides_is_no_clash(path):
    first, second = answering(path), answering(path)
    first.save()
    assert second.save() is True
    assert path.read_bytes() == with_answer(STUDY).encode()


def test_an_answer_is_added_although_the_earlier_ones_were_cleared(path):
    document = answering(path)
    path.write_bytes(STUDY.replace("        answers:\n          H: yes\n", "").encode())
    assert document.save() is True
    assert path.read_bytes() == STUDY.replace("H: yes", "S: no").encode()


@pytest.mark.parametrize(
    ("theirs", "message"),
    [
        (
            STUDY.replace("H: yes", "S: yes"),
            r"study.yaml:8: .* > S was also changed or removed by another program",
        ),
        (STUDY.replace(MODE, ""), "changed or removed by another program"),
        (STUDY.replace("\n          H: yes", " later"), "changed or removed by another program"),
        ("title: Café\n", "changed or removed by another program"),
        (STUDY + "a: [\n", "can no longer be read"),
        (STUDY + "title: Again\n", "can no longer be read"),
        ("words", "can no longer be read"),
        ("", "can no longer be read"),
    ],
)
def test_a_clash_overwrites_nothing_and_shows_what_is_unsaved(path, theirs, message):
    document = answering(path)
    path.write_bytes(theirs.encode())
    with pytest.raises(InputError, match=message) as error:
        document.save()
    assert "not saved: items > pump > modes > 1A1 > answers > S: no" in str(error.value)
    assert path.read_bytes() == theirs.encode()


def test_a_deleted_file_is_not_brought_back(path):
    document = answering(path)
    path.unlink()
    with pytest.raises(InputError, match="no such file"):
        document.save()
    assert list(path.parent.iterdir()) == []


def writer(path, name, count):
    command = [sys.executable, "-c", WRITER, str(path), name, str(count)]
    return subprocess.Popen(command, stdout=subprocess.PIPE, text=True)


def test_runs_that_save_at_the_same_time_lose_nothing(path):
    for run in [writer(path, name, 30) for name in "abc"]:
        run.communicate()
        assert run.returncode == 0
    assert set(read_yaml(path).data["facts"]) == {f"{name}{n}" for name in "abc" for n in range(30)}


def test_a_kill_loses_no_saved_edit_and_leaves_no_lock_or_litter(path):
    for name, saves in [("a", 1), ("b", 7), ("c", 20)]:
        with writer(path, name, 100_000) as run:
            confirmed = [run.stdout.readline().strip() for _ in range(saves)]
            run.kill()
        assert {name + number for number in confirmed} <= set(read_yaml(path).data["facts"])
    answering(path).save()
    assert list(path.parent.iterdir()) == [path]
