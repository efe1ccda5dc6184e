"""The routes of the page: clicks, edits and files. The server keeps no user state."""
