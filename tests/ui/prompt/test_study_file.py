"""What the interview does to the file that it is given."""

import stat
from pathlib import Path


def test_nothing_entered_makes_no_file(cli):
    cli("interview", "s.yaml")
    assert not Path("s.yaml").exists()


def test_a_name_without_its_ending_starts_no_second_study(cli, write_study):
    write_study({})
    for command in ("interview", "worksheet"):
        assert "did you mean 'study.yaml'" in cli(command, "study", lines=["Pump"], status=2).err


def test_a_read_only_file_is_noticed_before_the_first_question(cli, write_study):
    path = write_study({})
    path.chmod(stat.S_IREAD)
    assert cli("interview", path, lines=["y"], status=2).out == ""


def test_comments_and_layout_survive(cli):
    text = "# mine\r\nitems:\r\n   pump:  # old\r\n      modes:\r\n         1A1: {cause: Wear}  # ask\r\n"
    Path("s.yaml").write_bytes(text.encode("utf-16"))
    cli("interview", "s.yaml", lines=["y"])
    assert Path("s.yaml").read_bytes().decode("utf-16") == text.replace("Wear}", "Wear, answers: {H: yes}}")
