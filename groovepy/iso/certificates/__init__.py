"""Certificates: hashes that isomorphic graphs share, built from a value per node and edge."""
