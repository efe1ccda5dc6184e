"""Readers for trees, reconciliations and blocks. The content decides the format."""
