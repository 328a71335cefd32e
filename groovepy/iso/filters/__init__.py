"""Filters: cheap signatures that isomorphic graphs share (Anyzewski 2016, section 4.2)."""
