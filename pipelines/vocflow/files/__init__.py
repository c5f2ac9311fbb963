"""Reading files as people save and type them: encodings, delimiters, numbers and YAML."""
