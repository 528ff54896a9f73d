"""The in-plane stresses of a rectangle."""

from typing import NamedTuple

Range = tuple[float, float]


class Stress(NamedTuple):
    """Compression is positive. σx runs linearly from y = 0 to y = b, and σy from x = 0 to x = a."""

    x_start: float = 0.0
    x_end: float = 0.0
    y_start: float = 0.0
    y_end: float = 0.0
    shear: float = 0.0

    @classmethod
    def of(cls, x: Range = (0.0, 0.0), y: Range = (0.0, 0.0), shear: float = 0.0) -> "Stress":
        return cls(*x, *y, shear)

    @property
    def x(self) -> Range:
        return self.x_start, self.x_end

    @property
    def y(self) -> Range:
        return self.y_start, self.y_end

    @property
    def compressed(self) -> list[str]:
        """The axes along which some part is in compression."""
        return [axis for axis in "xy" if max(self.along(axis)) > 0]

    @property
    def can_buckle(self) -> bool:
        """Whether a principal stress is compressive somewhere."""
        return bool(self.compressed) or self.shear**2 > max(self.x) * max(self.y) * (1 + 1e-14)

    def along(self, axis: str) -> Range:
        return self.x if axis == "x" else self.y

    def x_at(self, share: float) -> float:
        return self.x_start + (self.x_end - self.x_start) * share

    def y_at(self, share: float) -> float:
        return self.y_start + (self.y_end - self.y_start) * share

    def over(self, unit: float) -> "Stress":
        return Stress(*(each / unit for each in self))

    def turned(self) -> "Stress":
        """With x and y exchanged."""
        return Stress.of(self.y, self.x, self.shear)
