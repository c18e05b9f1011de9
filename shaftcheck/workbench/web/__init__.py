"""The server: its socket and guard, the page, and the routes that the page calls."""
