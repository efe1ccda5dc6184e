"""The plain shapes that all drawings are made of, and their style."""
