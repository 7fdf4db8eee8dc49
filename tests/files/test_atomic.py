import os
import stat
import tempfile

import pytest

from rcmexpert.core.errors import InputError
from rcmexpert.files import atomic
from rcmexpert.files.atomic import ensure_writable, locked, write_atomically, write_if_unchanged

posix_only = pytest.mark.skipif(os.name == "nt", reason="Windows has other permissions and links")


@pytest.fixture
def path(tmp_path):
    (tmp_path / "plan [1].csv").write_bytes(b"old")
    return tmp_path / "plan [1].csv"


def test_a_file_is_created_and_replaced_without_litter(tmp_path):
    path = tmp_path / ("long" * 25 + ".csv")
    for content in (b"first", b"second"):
        write_atomically(path, content)
        assert path.read_bytes() == content
    assert list(tmp_path.iterdir()) == [path]


@posix_only
def test_permissions_are_kept_and_a_new_file_gets_the_usual_ones(path):
    write_atomically(path.with_name("new"), b"new")
    assert path.with_name("new").stat().st_mode == path.stat().st_mode
    path.chmod(0o640)
    write_atomically(path, b"new")
    assert stat.S_IMODE(path.stat().st_mode) == 0o640


@posix_only
def test_a_link_to_a_file_that_is_not_there_yet_is_followed(tmp_path):
    (tmp_path / "link").symlink_to("real")
    write_atomically(tmp_path / "link", b"new")
    assert (tmp_path / "real").read_bytes() == b"new"


def test_a_read_only_file_is_not_replaced(path):
    path.chmod(0o444)
    with pytest.raises(InputError, match="is read-only"):
        write_atomically(path, b"new")
    assert path.read_bytes() == b"old"


@posix_only
def test_a_read_only_folder_is_noticed(path):
    path.parent.chmod(0o555)
    try:
        with pytest.raises(InputError, match="its folder is read-only"):
            ensure_writable(path)
    finally:
        path.parent.chmod(0o755)


@pytest.mark.parametrize(
    ("name", "message"), [("missing/a.csv", "folder does not exist"), (".", "not an ordinary file")]
)
def test_a_wrong_place_is_refused(tmp_path, name, message):
    with pytest.raises(InputError, match=message):
        write_atomically(tmp_path / name, b"new")


def hold_open(monkeypatch, attempts):
    """Refuse the first renames, as Windows does while another program has the file open."""
    refusals, replace = iter(range(attempts)), os.replace

    def refusing(*paths):
        if next(refusals, None) is not None:
            raise PermissionError(13, "Access is denied")
        replace(*paths)

    monkeypatch.setattr(os, "replace", refusing)
    monkeypatch.setattr("time.sleep", lambda _: None)


def test_a_brief_sharing_error_is_waited_out(path, monkeypatch):
    hold_open(monkeypatch, 3)
    write_atomically(path, b"new")
    assert path.read_bytes() == b"new"


def test_a_lasting_sharing_error_leaves_the_old_file(path, monkeypatch):
    hold_open(monkeypatch, 100)
    with pytest.raises(InputError, match=r"Access is denied.*holds it open"):
        write_atomically(path, b"new")
    assert {file: file.read_bytes() for file in path.parent.iterdir()} == {path: b"old"}


@pytest.mark.parametrize(("expected", "written"), [(b"old", True), (b"older", False), (None, False)])
def test_a_file_is_replaced_only_if_it_is_as_expected(path, expected, written):
    assert write_if_unchanged(path, b"new", expected) is written
    assert path.read_bytes() == (b"new" if written else b"old")


def test_the_lock_keeps_others_out_until_it_is_released(path, monkeypatch):
    monkeypatch.setattr(atomic, "_LOCK_SECONDS", 0.01)
    with locked(path), pytest.raises(InputError, match="another run"), locked(path):
        pass
    with locked(path):
        assert list(path.parent.iterdir()) == [path]


def test_with_no_place_for_a_lock_the_file_is_still_written(path, monkeypatch):
    monkeypatch.setattr(tempfile, "gettempdir", lambda: str(path))
    with locked(path):
        assert write_if_unchanged(path, b"new", b"old")


def test_only_a_killed_runs_drafts_of_this_file_are_swept_away(path):
    others = {path.with_name(f".{path.name}.mine.tmp"), path.with_name(".other.csv.0123abcd.tmp")}
    for file in (*others, path.with_name(f".{path.name}.0123abcd.tmp")):
        file.touch()
    with locked(path):
        assert set(path.parent.iterdir()) == {path, *others}
