"""From the syntax of rules to their model."""
