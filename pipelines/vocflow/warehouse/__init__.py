"""Staging, SQL models, publishing and reading of the warehouse."""
