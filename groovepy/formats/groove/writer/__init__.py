"""Writes the model as GROOVE's files."""
