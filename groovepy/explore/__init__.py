"""Drives the kernel: strategies, limits, the resulting state space and its traces."""
