"""The document: all that a user made, how it is edited, and how it is kept."""
