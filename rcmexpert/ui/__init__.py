"""The ways to use the program: its commands and its interviews."""
