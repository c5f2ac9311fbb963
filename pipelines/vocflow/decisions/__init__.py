"""What people have decided about sources and flags: the files in assets/reviews, and whether each still holds."""
