"""Runs that save themselves as they go, and go on from what was saved."""
