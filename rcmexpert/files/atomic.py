"""Save a file so that, even after a crash, it holds either all of the old content or all of the new."""

import glob
import hashlib
import os
import stat
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from rcmexpert.core.errors import refuse

_LOCK_SECONDS = 30
_RETRY_SECONDS = (0.02, 0.05, 0.1, 0.3, 0.5)
_ANY_WRITE = stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH
_TOKEN_BYTES = 4


def write_atomically(path: Path, data: bytes) -> None:
    """Create or replace a file. A symbolic link is followed, and permissions are kept."""
    with _written_draft(path, data) as (draft, target):
        _replace(draft, target)


def write_if_unchanged(path: Path, data: bytes, expected: bytes | None) -> bool:
    """Write only if the file still holds `expected` (None means no file). Return whether it was written.

    Text editors do not use our lock, so the content is compared last, after the slow flush to disk.
    """
    with _written_draft(path, data) as (draft, target):
        return _replace(draft, target, lambda: (target.read_bytes() if target.exists() else None) == expected)


def ensure_writable(path: Path) -> None:
    """Raise the error that saving to `path` would raise, so that the user learns of it before working."""
    with _written_draft(path, b""):
        pass


@contextmanager
def locked(path: Path) -> Iterator[None]:
    """Stop other runs of rcmexpert from writing the file. If a run is killed, the system frees its lock."""
    from filelock import FileLock, Timeout

    target = _real_path(path)
    name = hashlib.sha256(os.fsencode(os.path.normcase(target))).hexdigest()[:16]
    with ExitStack() as stack:
        try:
            lock = FileLock(Path(tempfile.gettempdir(), f"rcmexpert-{name}.lock"), mode=0o666)
            stack.enter_context(lock.acquire(_LOCK_SECONDS, poll_interval=0.005))
        except Timeout:
            raise refuse("another run of rcmexpert is still saving this file; try again", path) from None
        except OSError:
            pass  # The lock file cannot be created. `write_if_unchanged` still protects the file.
        else:
            _remove_old_drafts(target)
        yield


def _real_path(path: Path) -> Path:
    return Path(os.path.realpath(path))


def _draft_name(target: Path, token: str) -> str:
    return f".{target.name[:50]}.{token}.tmp"  # Shortened, because file names have a length limit.


def _remove_old_drafts(target: Path) -> None:
    """Remove the temporary files that were left behind when earlier runs were killed."""
    pattern = glob.escape(_draft_name(target, "/")).replace("/", "[0-9a-f]" * 2 * _TOKEN_BYTES)
    with suppress(OSError):
        for draft in target.parent.glob(pattern):
            draft.unlink()


@contextmanager
def _written_draft(path: Path, data: bytes) -> Iterator[tuple[Path, Path]]:
    """Write `data` to a temporary file beside the real one, and yield (temporary path, real path)."""
    target = _real_path(path)
    draft = target.parent / _draft_name(target, os.urandom(_TOKEN_BYTES).hex())
    try:
        _check_permissions(path, target)
        with draft.open("xb") as file:
            _copy_permissions(target, draft)
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        yield draft, target
    except OSError as error:
        advice = "check that the disk has room, that you may write there, and that no program holds it open"
        raise refuse(f"cannot be written ({error.strerror or error}); {advice}", path) from None
    finally:
        with suppress(OSError):
            draft.unlink()


def _check_permissions(path: Path, target: Path) -> None:
    """Check here, because renaming can replace a read-only file, and administrators can write anywhere."""
    if not target.parent.is_dir():
        raise refuse("its folder does not exist; create the folder, or check its name", path)
    if path.exists() and not path.is_file():
        raise refuse("is not an ordinary file; give the name of a file", path)
    if target.exists() and not (target.stat().st_mode & _ANY_WRITE and os.access(target, os.W_OK)):
        raise refuse("is read-only; allow writing to it, or work on a copy", path)
    # Windows marks folders such as Documents read-only, but still allows writing to them.
    if os.name != "nt" and not target.parent.stat().st_mode & _ANY_WRITE:
        raise refuse("its folder is read-only; allow writing there, or use another folder", path)


def _copy_permissions(target: Path, draft: Path) -> None:
    """Ignore errors: the file may not exist yet, and some drives do not store permissions."""
    with suppress(OSError):
        status = target.stat()
        draft.chmod(stat.S_IMODE(status.st_mode))
        if hasattr(os, "chown"):
            os.chown(draft, -1, status.st_gid)
            os.chown(draft, status.st_uid, -1)


def _replace(draft: Path, target: Path, is_unchanged: Callable[[], bool] = lambda: True) -> bool:
    """On Windows, a program may hold the file for a moment. It may be an editor that is saving it."""
    for pause in (*_RETRY_SECONDS, None):
        try:
            if not is_unchanged():
                return False
            draft.replace(target)
            break
        except PermissionError:
            if pause is None:
                raise
            time.sleep(pause)
    with suppress(OSError):  # Windows cannot open a folder to flush it.
        folder = os.open(target.parent, os.O_RDONLY)
        try:
            os.fsync(folder)
        finally:
            os.close(folder)
    return True
