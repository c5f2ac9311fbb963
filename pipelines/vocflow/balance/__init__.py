"""The balance of carbon, or of another element, over the flows of a system."""
