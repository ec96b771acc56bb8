"""Workbooks and plots."""
