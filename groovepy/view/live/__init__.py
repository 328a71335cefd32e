"""The server behind `groovepy view`, and what it knows about the walk that the user is taking."""
