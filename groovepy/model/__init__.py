"""What a grammar means: frozen values that every reader produces and the planner consumes."""
