"""The dialogs: each module holds one’s layout and the requests that it makes."""
