"""Checks properties of a state space: constraints, deadlock, CTL and LTL."""
