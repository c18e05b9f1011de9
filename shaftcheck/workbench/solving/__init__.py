"""Checks and imports in worker processes, which stay warm and can be stopped at any moment."""
