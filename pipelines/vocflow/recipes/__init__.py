"""Profiles derived from other profiles, as assets/recipes declares them."""
