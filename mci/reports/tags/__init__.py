"""Printing triage tags."""
