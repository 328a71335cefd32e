"""One derivation on one graph that is edited in place, so that a step costs what it changes.

| `lists`, `editor` | change the host, and take changes back                      |
| `agenda`, `scout` | spare the matcher the candidates that have already failed   |
| `limits`          | checks the type graph around a change                       |
| `chooser`         | follows the control program to the next event               |
| `mover`           | backtracks through recipes and atomic blocks                |
| `deriver`         | counts the states, and tells when to stop                   |
"""
