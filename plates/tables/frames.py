"""A pandas DataFrame as a sheet, so that it is read as a file with the same cells would be."""

import datetime
from numbers import Real
from typing import Any

import numpy as np
import pandas

from plates.tables.sheet import Sheet, Tally, date_cell, tidy


def frame_sheet(frame: pandas.DataFrame) -> Sheet:
    """A named index counts as columns. Several levels of headings are rows of the header."""
    if any(name is not None and name not in frame.columns for name in frame.index.names):
        frame = frame.reset_index()
    levels = [frame.columns.get_level_values(level) for level in range(frame.columns.nlevels)]
    sheet = Sheet("", Tally())
    rows = (*levels, *frame.itertuples(index=False, name=None))
    for number, row in enumerate(rows, start=1):
        cells = {column: _cell(value) for column, value in enumerate(row)}
        sheet.add(number, {column: cell for column, cell in cells.items() if cell != ""})
    return sheet


def _cell(value: Any) -> Any:
    if isinstance(value, list | tuple | np.ndarray):
        return "; ".join(map(str, value))
    if pandas.isna(value):
        return ""
    if isinstance(value, bool | np.bool_):
        return str(value).lower()
    if isinstance(value, datetime.date):
        return date_cell(str(value))
    return float(value) if isinstance(value, Real) else tidy(str(value))
