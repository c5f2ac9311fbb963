"""The name of unmapped mass. It stands apart so that exports can import it without loading the declarations."""

UNMAPPED = "UNK"
"""The model species of mass that has no profile, or that no rule of a mechanism fits."""
