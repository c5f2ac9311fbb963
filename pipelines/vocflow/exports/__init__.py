"""Files for other tools, written from a warehouse."""
