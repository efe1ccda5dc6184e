"""One layout and one style, for the screen and for figures."""
