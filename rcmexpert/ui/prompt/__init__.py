"""The line interview: prompts and answers, one line at a time, on a terminal or through a pipe."""
