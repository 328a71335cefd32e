"""Control programs become terms, terms become locations, and locations with a stack are frames.

States differ by their frame, so state counts depend on exactly which locations are equal. The
construction therefore follows GROOVE's, which neither determinises nor fully minimises.
"""
