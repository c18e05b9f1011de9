"""The workbench: a case edited in the browser, with results that follow each edit.

`document` holds the case's text and changes it, `solving` runs checks in worker processes, and
`display` turns cases and results into the data that the page draws. `session` joins the three,
`web` serves them, and `static` is the page's own JavaScript and CSS.
"""
