"""Files that hold one graph and no rules. `model.plain` says what their labels mean."""
