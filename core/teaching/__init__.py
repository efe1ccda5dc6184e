"""Lessons, practice and the gallery of examples."""
