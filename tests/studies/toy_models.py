"""Models whose answers are known in closed form. `CALLS` lists what this process has solved."""

import builtins
import math

import plates

CALLS = builtins.__dict__.setdefault("TOY_CALLS", [])  # the file is run anew as a model


@plates.model({"y": "Ishigami's function"}, seconds=1e-6)
def ishigami(x1, x2, x3):
    return math.sin(x1) + 7 * math.sin(x2) ** 2 + 0.1 * x3**4 * math.sin(x1)


@plates.model({"y": "a bowl, whose bottom is at x = c", "twice": "twice x"}, seconds=1e-6)
def bowl(x, c=0.0, floor=1.0, power=2.0, fails_at=-99.0, err=1e-6):
    CALLS.append((x, c, floor))
    if x == fails_at:
        return {"y": math.nan, "twice": math.nan, "status": 5}
    return {"y": floor + abs(x - c) ** power, "twice": 2 * x, "error": err}
