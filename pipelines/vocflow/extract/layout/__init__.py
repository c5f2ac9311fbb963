"""From positioned words to the blocks of the grid. It serves PDF pages and space-aligned text alike."""
