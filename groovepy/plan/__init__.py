"""Model to flat programs for the kernel."""
