"""From text to a syntax tree, with every syntax error on the way."""
