"""Tables with one outcome a row: delimited text, workbooks, data frames and records."""
