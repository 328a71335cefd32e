"""Gives the boxes and arrows of a diagram their places. Graphviz does the heavy part."""
