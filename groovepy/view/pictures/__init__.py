"""Turns graphs, rules, types and state spaces into diagrams, and diagrams into SVG, PNG and DOT."""
