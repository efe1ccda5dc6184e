"""The tree type, how one is built, and the edits that prepare it."""
