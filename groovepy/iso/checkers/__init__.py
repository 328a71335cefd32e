"""Checkers: exact searches for an isomorphism between two graphs."""
