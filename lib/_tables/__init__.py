"""Users' tables: from a file to cells of text, from cells to cases in SI, and back out with text kept as text."""

from lib._tables.cases import Agreement, Cases, agreement, read_cases, result_rows
from lib._tables.writing import csv_bytes, csv_chunks, xlsx_bytes

__all__ = ["Agreement", "Cases", "agreement", "csv_bytes", "csv_chunks", "read_cases", "result_rows", "xlsx_bytes"]
