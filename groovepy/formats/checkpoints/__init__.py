"""The files of a checkpoint: a head that names the run, and saves that each add to those before."""
