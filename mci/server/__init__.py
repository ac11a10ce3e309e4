"""Serving: the process, its middleware, limits, logs and monitoring."""
