"""The requests between page and server. The server keeps no user state."""
