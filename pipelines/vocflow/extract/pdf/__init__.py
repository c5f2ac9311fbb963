"""PDF files as positioned words."""
