"""Drafting a source spec for the tables of a document. It guesses, and shows its evidence for each guess."""
