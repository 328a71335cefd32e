"""Breadth-first search on several machines, with one Ray actor for each shard of the hash space."""
