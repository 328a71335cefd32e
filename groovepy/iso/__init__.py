"""Certificates, filters, checkers, pattern search and common subgraphs."""
