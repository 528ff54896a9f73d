"""Array types shared by the solvers."""

from typing import Any

from numpy.typing import NDArray

Array = NDArray[Any]
# A NumPy array when small, a SciPy sparse array when large; used through `@` alone.
Matrix = Any
