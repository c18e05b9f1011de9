"""Cases and results as the plain data that the page draws. Users' text is never markup here."""
