import codecs
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from rcmexpert.core.errors import InputError
from rcmexpert.files.text_file import decode, read_bytes

PATH = Path("log.csv")
WESTERN = "cause: Température élevée, 80 °C\r\nprice: 5 €\r\n"


@pytest.mark.parametrize(
    ("mark", "encoding"),
    [
        (b"", "utf-8"),
        (b"", "utf-16-le"),
        (b"", "utf-16-be"),
        (b"", "cp1252"),
        (codecs.BOM_UTF8, "utf-8"),
        (codecs.BOM_UTF8 * 2, "utf-8"),
        (codecs.BOM_UTF16_LE, "utf-16-le"),
        (codecs.BOM_UTF16_BE, "utf-16-be"),
        (codecs.BOM_UTF32_LE, "utf-32-le"),
        (codecs.BOM_UTF32_BE, "utf-32-be"),
    ],
)
def test_every_encoding_gives_the_same_text(mark, encoding):
    decoded = decode(mark + WESTERN.encode(encoding), PATH)
    assert (decoded.text, decoded.encoding, decoded.mark) == (WESTERN, encoding, mark)
    assert (bool(decoded.guess), decoded.doubt) == (encoding == "cp1252", None)


def test_another_legacy_code_page_is_detected():
    text = "Подшипник насоса заклинило из-за износа, двигатель остановился и сработала сигнализация.\n" * 3
    decoded = decode(text.encode("cp1251"), PATH)
    assert (decoded.text, decoded.doubt) == (text, "cp1251, which gives 'Подшипник насоса заклинило'")


def test_a_named_encoding_is_used_unless_the_file_has_a_mark():
    assert decode("Łódź".encode("cp1250"), PATH, "cp1250").text == "Łódź"
    assert decode("Łódź".encode("utf-8-sig"), PATH, "cp1250").text == "Łódź"


def test_an_unknown_encoding_is_refused():
    with pytest.raises(InputError, match="'klingon' is not an encoding"):
        decode(b"text", PATH, "klingon")


def test_bytes_that_break_the_declared_encoding_are_placed():
    with pytest.raises(InputError, match=r"log\.csv:2: this is not utf-8 text"):
        decode(codecs.BOM_UTF8 + b"a\n\xff", PATH)


@settings(derandomize=True, database=None, max_examples=100, deadline=None)
@given(st.sampled_from([b"", codecs.BOM_UTF8, codecs.BOM_UTF16_LE]), st.binary(max_size=30))
def test_any_bytes_are_decoded_faithfully_or_refused(mark, body):
    try:
        decoded = decode(mark + body, PATH)
    except InputError as error:
        assert "save the file as UTF-8" in str(error)
    else:
        assert decoded.text == (mark + body)[len(decoded.mark) :].decode(decoded.encoding)


def test_a_file_is_read_up_to_the_limit(tmp_path):
    (tmp_path / PATH).write_bytes(b"12345")
    assert read_bytes(tmp_path / PATH, 5) == b"12345"
    with pytest.raises(InputError, match="larger than the limit"):
        read_bytes(tmp_path / PATH, 4)


def test_a_missing_file_gets_a_suggestion(tmp_path):
    with pytest.raises(InputError, match="no such file; check the name and the folder"):
        read_bytes(tmp_path / "missing" / PATH, 5)
    (tmp_path / "logs.csv").touch()
    with pytest.raises(InputError, match=r"no such file; did you mean 'logs\.csv'"):
        read_bytes(tmp_path / PATH, 5)
