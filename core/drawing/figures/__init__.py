"""Figures for print: a page of a given size, measured in points. No browser needed."""
