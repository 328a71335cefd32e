"""What an experiment found, and its three forms: text, CSV files and one HTML page."""

from groovepy.experiments.report.content import Bars, Cell, Column, Lines, Report, Table, Tick

__all__ = ["Bars", "Cell", "Column", "Lines", "Report", "Table", "Tick"]
