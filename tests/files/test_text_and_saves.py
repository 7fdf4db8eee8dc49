"""What a user wrote stays as it was written, through reading and saving."""

from pathlib import Path

import pytest

from rcmexpert.files import atomic
from rcmexpert.files.file_model import parse_fact
from rcmexpert.files.yaml_file import parse_yaml, read_yaml
from rcmexpert.report.plots.canvas import blank_figure, save_figure
from rcmexpert.report.plots.fonts import add_missing_fonts
from rcmexpert.study.document import Document

PATH = Path("study.yaml")


@pytest.mark.parametrize(
    ("encoding", "old"),
    [("cp1250", "Łożysko zużyte"), ("cp1251", "Шкив"), ("cp850", "Kühlerlüfter für Öl"), ("cp1252", "Usé")],
)
def test_a_file_in_a_guessed_code_page_keeps_every_byte(tmp_path, encoding, old):
    path, before = tmp_path / PATH, f"title: {old}  # {old}\n".encode(encoding)
    path.write_bytes(before)
    document = Document.open(path)
    for name, text in (("context", "słychać, 温度"), ("credit", "Ünal")):
        document.set([name], text)
        document.save()
    assert path.read_bytes().startswith(before)
    assert read_yaml(path).data == document.data


@pytest.mark.parametrize(
    ("written", "fact"),
    [('"1.10"', "1.10"), ("'007'", "007"), ('"Y"', "Y"), ("1.10", 1.1), ('"2.5"', 2.5), ('"yes"', True)],
)
def test_a_quoted_fact_keeps_its_spelling(written, fact):
    value = parse_fact(parse_yaml(f"model: {written}", PATH).data["model"])
    assert (value, type(value)) == (fact, type(fact))


def test_quoted_text_is_still_a_number_for_a_key_and_for_a_rule(cli, tmp_path):
    (tmp_path / "site.yaml").write_text(
        "{format: 1, name: site, version: 1, extends: moubray,"
        " rules: [{id: late, when: {model: {above: 1}, spare: yes}, warn: It is a late model.}]}"
    )
    (tmp_path / PATH).write_text(
        'format: "1"\nrules: site.yaml\nitems: {fan: {quantity: "2", modes: {1A1: '
        '{cause: Wear, facts: {model: "1.10", spare: "Y"}, answers: {H: "yes"}}}}}'
    )
    (mode,) = cli("worksheet", "study.yaml", "--json").json["modes"]
    assert cli("explain", "study.yaml", "1A1", "--json").out.count('"model": "1.10"') == 1
    assert "It is a late model." in str(mode["findings"])


def test_quotes_survive_an_edit_beside_them(tmp_path):
    document = Document.new(tmp_path / PATH, 'settings: &own {facts: {model: "1.10"}}\nother: *own\n')
    document.set(["other", "facts", "size"], 3)
    assert parse_fact(parse_yaml(document.file.text, PATH).data["other"]["facts"]["model"]) == "1.10"


@pytest.mark.parametrize(
    ("text", "data"),
    [
        ("a:~1\nb:~~two words\n", {"a": "1", "b": "two words"}),
        ("a:~\n  b: {c:~1, d:~2}\n", {"a": {"b": {"c": "1", "d": "2"}}}),
        ("a: Worn, note:~see B\n", {"a": "Worn, note:~see B"}),
        ("a:~|\n  Note:~hot\n", {"a": "Note:~hot\n"}),
        ("a: First\n  Note:~hot\n", {"a": "First Note:~hot"}),
    ],
)
def test_a_no_break_space_after_a_key_is_a_space(text, data):
    found = parse_yaml(text.replace("~", "\u00a0"), PATH).data
    assert repr(found).replace("\\xa0", "~") == repr(data)


def test_a_retried_save_sees_what_an_editor_wrote_meanwhile(tmp_path, monkeypatch):
    path, replace = tmp_path / PATH, Path.replace
    path.write_bytes(b"old")

    def denied_once(draft, target):
        monkeypatch.setattr(Path, "replace", replace)
        path.write_bytes(b"the editor's")
        raise PermissionError

    monkeypatch.setattr(Path, "replace", denied_once)
    assert atomic.write_if_unchanged(path, b"ours", b"old") is False
    assert path.read_bytes() == b"the editor's"


def figure_titled(title):
    sheet = blank_figure(1, 1)
    sheet.suptitle(title)
    return sheet


def test_a_picture_that_cannot_be_finished_leaves_the_old_one(tmp_path):
    picture, sheet = tmp_path / "plot.png", figure_titled("Fan")
    picture.write_bytes(b"old")

    def half_written(target, **_):
        (target.write_bytes if isinstance(target, Path) else target.write)(b"half")
        raise MemoryError

    sheet.savefig = half_written
    with pytest.raises(MemoryError):
        save_figure(sheet, picture)
    assert picture.read_bytes() == b"old"


def test_letters_get_a_font_that_has_them_or_a_notice(tmp_path, capsys):
    assert add_missing_fonts(sheet := figure_titled("\N{SCRIPT SMALL G}")) == ""  # It is in a bundled font.
    assert len(sheet.texts[0].get_fontfamily()) == 2
    from matplotlib import font_manager

    with pytest.MonkeyPatch.context() as patch:
        usual = [font for font in font_manager.fontManager.ttflist if font.name == "DejaVu Sans"]
        patch.setattr(font_manager.fontManager, "ttflist", usual)
        save_figure(figure_titled("轴承"), tmp_path / "plot.png")
    assert "No installed font has the letters '承轴'" in capsys.readouterr().err
