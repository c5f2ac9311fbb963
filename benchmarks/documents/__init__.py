"""Invented documents whose cells are known, set by three typesetters, to score the reading of PDFs on."""
