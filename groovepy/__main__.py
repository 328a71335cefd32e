"""`python -m groovepy`."""

from groovepy.cli.main import main

main(prog_name="groovepy")
