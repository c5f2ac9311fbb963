"""Decoding a PDF page: its characters and shapes, which of them can be seen, and the pixels of a scan."""
