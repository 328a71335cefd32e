"""What an experiment found, and its three forms: text, CSV files and one HTML page."""

from groovepy.experiments.report.content import (
    Bars,
    Cell,
    Column,
    ExperimentReport,
    Lines,
    Table,
    Tick,
)

__all__ = ["Bars", "Cell", "Column", "ExperimentReport", "Lines", "Table", "Tick"]
