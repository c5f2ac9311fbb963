"""All that guesses how an inventory is laid out. It only drafts a layout, which the reader then follows."""
