"""A shaft from a spreadsheet: a CSV file or a workbook, with a segment table or an XLTRC model.

`code_pages` and `workbooks` turn a file into `worksheets`. `layouts` picks the one with the shaft,
and hands it to `segment_table` or to `xltrc`.
"""
