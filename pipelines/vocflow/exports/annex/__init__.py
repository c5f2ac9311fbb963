"""The methods annex of an Informative Inventory Report, as a Word file."""
