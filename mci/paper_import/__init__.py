"""Catching up from a patient log that was kept on paper and typed up afterwards."""
