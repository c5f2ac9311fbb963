"""The reviewable CSV files under assets/reference."""
