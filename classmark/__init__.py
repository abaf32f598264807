"""Printed library classification schedules as linked open data."""
