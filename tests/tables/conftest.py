import pytest

from rcmexpert.core.errors import InputError
from rcmexpert.tables.history.read import read_history
from rcmexpert.tables.options import HistoryOptions, ReadOptions


@pytest.fixture
def saved(tmp_path):
    """Save text or bytes as a file. A path is already one."""

    def save(content):
        if not isinstance(content, str | bytes):
            return content
        path = tmp_path / "history.csv"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return save


@pytest.fixture
def read(saved):
    """Read a history, with the options of both records as keywords, and check its account of the rows."""

    def read(content, reader=read_history, **options):
        table = {name: options.pop(name) for name in list(options) if name in ReadOptions.__slots__}
        result = reader(saved(content), HistoryOptions(ReadOptions(**table), **options))
        assert result.rows == result.used + len(result.left_out)
        assert len({line for line, _ in result.left_out}) == len(result.left_out)
        return result

    return read


@pytest.fixture
def refusal(read):
    def refusal(content, **options):
        with pytest.raises(InputError) as caught:
            read(content, **options)
        return str(caught.value)

    return refusal
