"""The workbench: a whole study on one screen. Only this package imports Textual."""
