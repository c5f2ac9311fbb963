"""The pages of `vocflow review`. They are rendered on the server, and have no script."""
