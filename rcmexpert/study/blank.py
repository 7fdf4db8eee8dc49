"""The text that a new study starts from."""

from rcmexpert.study._spelling import flow
from rcmexpert.study.model import DEFAULT_RULES, FORMAT


def blank_study(title: str = "") -> str:
    return (
        "# An RCM study. Edit it freely: rcmexpert keeps your comments and layout when it saves.\n"
        "# 'rcmexpert manual study-file' lists every key.\n"
        f"format: {FORMAT}\n"
        f"title:{' ' + flow(title) if title else ''}\n"
        f"rules: {DEFAULT_RULES}\n"
    )
