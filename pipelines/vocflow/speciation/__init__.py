"""From extracted cells to profiles and reactivity factors, and from sources to profiles."""
