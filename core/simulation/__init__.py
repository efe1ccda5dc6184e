"""Simulated gene families, and the experiment of the paper."""
