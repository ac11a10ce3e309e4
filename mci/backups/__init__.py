"""Backing up and restoring, in a form that either database reads. docs/developing/formats.md describes the file."""
