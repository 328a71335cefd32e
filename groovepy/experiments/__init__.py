"""The experiments of the papers. Each measures, and returns a `report.ExperimentReport`."""
