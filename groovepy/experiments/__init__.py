"""The experiments of the papers. Each measures, and returns an `ExperimentReport`."""
