"""A graph transformation engine and state-space explorer."""
