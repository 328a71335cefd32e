"""Finds each occurrence of a pattern in a large graph once (Fürst, Čibej and Mihelič)."""
