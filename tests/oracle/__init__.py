"""A slow second implementation of the semantics, to check the engine against.

It tries all assignments, leaves isomorphism to networkx, and imports only the model.
"""
