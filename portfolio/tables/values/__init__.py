"""Cells to numbers, dates, positions and lengths."""
