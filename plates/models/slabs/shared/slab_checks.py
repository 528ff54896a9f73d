"""What the model `slab` refuses: loads off the plate, and methods outside their range."""

import math

from plates.errors import InputError
from plates.models.declare import methods, rectangle
from plates.models.slabs.shared.slab import PLACED, SMALLEST, SPREAD


def _check_place(load: str, load_x: float, load_y: float, aspect: float) -> None:
    for name, share in (("load_x", load_x), ("load_y", load_y)):
        if not 0 <= share <= 1:
            raise InputError(f"{name} {share:g} puts the load off the plate. Give 0 to 1.")
        if load in PLACED and 0 < min(share, 1 - share) < SMALLEST:
            raise InputError(
                f"{name} is within {SMALLEST:g} of an edge. Put it on the edge, or further in."
            )
    if aspect == math.inf and (load == "sine" or load_x != 0.5):
        raise InputError(
            "a strip has no length for a sine load or for load_x. Give a long finite aspect."
        )


def _check_patch(
    load: str,
    aspect: float,
    load_x: float,
    load_y: float,
    patch_a: float | None,
    patch_b: float | None,
) -> None:
    if load != "patch":
        return
    if patch_a is None or patch_b is None:
        raise InputError("the patch has no size. Give patch_a and patch_b, over b.")
    for name, size, room in (
        ("patch_a", patch_a, 2 * aspect * min(load_x, 1 - load_x)),
        ("patch_b", patch_b, 2 * min(load_y, 1 - load_y)),
    ):
        if size > room + 1e-12:
            raise InputError(
                f"{name} {size:g} puts the load off the plate. Give at most {room:g}, or move it."
            )


def _check_trapezoid(load: str, q_start: float, q_end: float) -> None:
    if load != "trapezoidal" and (q_start, q_end) != (1, 1):
        raise InputError(
            f"q_start and q_end do nothing to a {load} load. Give load trapezoidal, or drop them."
        )
    if not (q_start or q_end):
        raise InputError("the slab has no load. Give q_start or q_end a value other than 0.")


def _check_method(method: str, edges: str, load: str, aspect: float, foundation: float) -> None:
    if method == methods.CONVERGED:
        return
    needs = {
        "navier": (
            edges == "SSSS" and load not in ("thermal", "moment", "moment_y"),
            "edges SSSS and a load of forces",
        ),
        "single_series": (
            edges[::2] == "SS" and set(edges) <= set("SCF") and load in SPREAD and not foundation,
            "ends S, sides S, C or F, a uniform or hydrostatic load and no foundation",
        ),
        "finite_difference": (
            set(edges) <= set("SC") and load in SPREAD and not foundation,
            "edges S or C, a uniform or hydrostatic load and no foundation",
        ),
    }
    usable = [name for name, (fits, _) in needs.items() if fits and aspect < math.inf]
    if method not in usable:
        raise InputError(
            f"method '{method}' needs a finite aspect, {needs[method][1]}. "
            f"Use one of: {', '.join([methods.CONVERGED, *usable])}."
        )


def _check_plain(
    method: str,
    longitudinal_at: tuple,
    transverse_at: tuple,
    ortho_y: float,
    ortho_h: float,
    d16: float,
    d26: float,
    sigma_x: float,
    sigma_y: float,
    tau: float,
) -> None:
    extras = longitudinal_at or transverse_at or sigma_x or sigma_y or tau or d16 or d26
    if method != methods.CONVERGED and (extras or ortho_y != 1 or ortho_h != 1):
        raise InputError(
            f"method '{method}' knows no ribs, anisotropy or in-plane stress. "
            f"Drop them, or use method '{methods.CONVERGED}'."
        )


def _check_intervals(method: str, intervals: int, aspect: float) -> None:
    if intervals % 2:
        raise InputError("an odd number of intervals has no point at the centre. Give an even one.")
    if method == "finite_difference" and intervals**2 * aspect > 250_000:
        raise InputError("the grid has over 250,000 points. Give fewer intervals.")


def _check_strip_supports(
    aspect: float,
    edges: str,
    restraint: tuple,
    foundation: float,
    longitudinal_at: tuple,
    gamma_l: tuple,
    theta_l: tuple,
) -> None:
    # A lateral load turns a strip about its one hinge, just as σy does.
    rectangle.check_supports(
        aspect, edges, restraint, foundation, 1.0, longitudinal_at, gamma_l, theta_l
    )


CHECKS = (
    *rectangle.PLATE_CHECKS,
    _check_strip_supports,
    _check_place,
    _check_patch,
    _check_trapezoid,
    _check_method,
    _check_plain,
    _check_intervals,
)
