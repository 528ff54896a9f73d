"""The motions left to rigid stiffeners whose ends are not held.

A rigid stiffener drops all the unknowns on its line. It may still move as a body: it stays
straight if rigid in bending, and turns uniformly if rigid in torsion.
"""

import numpy as np
from scipy.linalg import null_space

from plates.mechanics.basis.axis import Axis
from plates.mechanics.numerics.arrays import Array
from plates.mechanics.rectangle.plate import Lines, Plate


def may_move_rigidly(plate: Plate) -> bool:
    if not (plate.longitudinal or plate.transverse):
        return False
    pairs = ((plate.x_lines, plate.y_lines), (plate.y_lines, plate.x_lines))
    return any(lines.rigid and set(ends.ends) & set("FG") for lines, ends in pairs)


def rigid_motions(plate: Plate, x: Axis, y: Axis) -> list[Array]:
    """Independent motions, each an array indexed by x and y unknown."""
    if not may_move_rigidly(plate):
        return []
    rows, row_shapes = _line_motions(plate.x_lines, x, y)
    columns, column_shapes = _line_motions(plate.y_lines, y, x)
    fixed_rows = sorted(x.unknown(*line) for line in x.fixed)
    fixed_columns = sorted(y.unknown(*line) for line in y.fixed)
    if not rows and not columns:
        return []
    # Where two fixed lines cross, both must give their shared unknown the same value.
    mismatch = np.zeros((len(fixed_rows), len(fixed_columns), len(rows) + len(columns)))
    for index, (row, shape) in enumerate(zip(rows, row_shapes, strict=True)):
        mismatch[fixed_rows.index(row), :, index] = shape[fixed_columns]
    for index, (column, shape) in enumerate(zip(columns, column_shapes, strict=True)):
        mismatch[:, fixed_columns.index(column), len(rows) + index] = -shape[fixed_rows]
    conditions = mismatch.reshape(-1, mismatch.shape[2])
    motions = []
    for amounts in null_space(np.vstack([conditions, np.zeros(conditions.shape[1])])).T:
        motion = np.zeros((x.size, y.size))
        for column, shape, amount in zip(columns, column_shapes, amounts[len(rows) :], strict=True):
            motion[:, column] += amount * shape
        motion[fixed_rows] = 0
        for row, shape, amount in zip(rows, row_shapes, amounts, strict=False):
            motion[row] += amount * shape
        motions.append(motion)
    return motions


def _line_motions(lines: Lines, across: Axis, along: Axis) -> tuple[list[int], list[Array]]:
    unknowns, shapes = [], []
    for position, order in sorted(lines.rigid - lines.supported):
        for shape in (along.linear(1, 0), along.linear(0, 1))[: 2 - order]:
            unknowns.append(across.unknown(position, order))
            shapes.append(shape)
    return unknowns, shapes
