"""Folders that a model can run as they are: its files, the lines of its configuration, and the totals to expect."""
