"""What each table holds and the rules that it must meet, checked with Pandera."""
