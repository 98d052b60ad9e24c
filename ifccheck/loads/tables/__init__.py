"""The forces table: a CSV file or a workbook, in our layout or an analysis program's."""
