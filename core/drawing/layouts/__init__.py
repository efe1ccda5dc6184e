"""Where the parts of a tree go. A layout gives points and paths; scenes give them their look."""
