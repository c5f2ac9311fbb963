"""Reviewing a release: the queue, previews and decisions, and the pages that `vocflow review` serves."""
