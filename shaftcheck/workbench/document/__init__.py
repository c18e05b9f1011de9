"""The text of the case that is being edited, and every way in which the page changes it."""
