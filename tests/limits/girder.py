"""A girder that is simple enough to work apart from the product, and its statics. In kip, inch and ksi.

It is a symmetric I, 48 in deep, with 24 by 8 in flanges and an 8 in web. It spans 80 ft under a 96 by 8 in deck.
The moduli, the lanes per girder and the final loss are given, so that each test stands on statics and one article.
"""

import json
from functools import cache

from scipy.optimize import brentq

from tests.bridges import named, run, terms

SPAN, DEPTH, WEB, FLANGE, HEIGHT = 960, 48, 8, 24, 56
FCI, FC, DECK_FC = 5.5, 7.0, 4.0
ECI, EC, DECK_EC, EP = 4500, 5000, 4000, 28_500

AREA = 2 * 24 * 8 + 8 * 32
INERTIA = (24 * 48**3 - 16 * 32**3) / 12
MODULUS = INERTIA / 24
_SLAB = 96 * 8 * DECK_EC / EC
COMPOSITE_CENTROID = (AREA * 24 + _SLAB * 52) / (AREA + _SLAB)
COMPOSITE_INERTIA = (
    INERTIA + AREA * (COMPOSITE_CENTROID - 24) ** 2 + _SLAB * (8**2 / 12 + (52 - COMPOSITE_CENTROID) ** 2)
)

GIRDER, DECK, RAIL, OVERLAY = 0.150 * AREA / 12**3, 0.150 * 96 * 8 / 12**3, 0.2 / 12, 0.15 / 12
FOR_MOMENT, FOR_SHEAR, FOR_FATIGUE = 0.7, 0.8, 0.4

# Twenty strands of 0.6 in, ten at 2 in and ten at 4 in. They are jacked to 202.5 ksi and lose 20 %.
STRANDS, ECCENTRICITY, JACKING, EFFECTIVE = 20 * 0.217, 21, 202.5, 162.0


def rows(*entries):
    """Each entry is (height, count), or (height, count, debonded length)."""
    return [
        {"y": f"{y} in", "count": count} | ({"debond": f"{debond[0]} in"} if debond else {})
        for y, count, *debond in entries
    ]


def outline(*half):
    return {"unit": "in", "half": [list(point) for point in half]}


def project(**tables):
    """Each keyword is merged into that table, where a value of None takes a key out. A list replaces the table."""
    data = {
        "format": 1,
        "kind": "girder",
        "spec": "lrfd-10",
        "bridge": {"spans": ["80 ft"], "spacing": "8 ft", "girders": 5, "overhang": "3 ft", "roadway_width": "35 ft"},
        "girder": {
            "outline": outline((12, 0), (12, 8), (4, 8), (4, 40), (12, 40), (12, 48)),
            "modulus": f"{EC} ksi",
            "release_modulus": f"{ECI} ksi",
        },
        "deck": {"thickness": "8 in", "modulus": f"{DECK_EC} ksi"},
        "strand": {"size": "0.6 in"},
        "dead_loads": [{"uniform": "0.2 klf"}, {"uniform": "0.15 klf", "wearing_surface": True}],
        "live_load": {"distribution": {"moment": FOR_MOMENT, "shear": FOR_SHEAR, "fatigue": FOR_FATIGUE}},
        "criteria": {"losses": "20 %", "handling": False},
        "span": {"fci": f"{FCI} ksi", "fc": f"{FC} ksi", "straight": rows((2, 10), (4, 10))},
    }
    for name, table in tables.items():
        if isinstance(table, dict):
            table = {key: value for key, value in (data.get(name, {}) | table).items() if value is not None}
        data[name] = table
    return data | {"span": [data["span"]]}


@cache
def _checked(text):
    return run("check", json.loads(text))


def checked(**tables):
    return _checked(json.dumps(project(**tables), sort_keys=True))


def continuous(**tables):
    """Two such spans, with 8 in² of steel at the middle of the deck."""
    tables["bridge"] = {"spans": ["80 ft", "80 ft"]} | tables.get("bridge", {})
    tables["bars"] = {"standard_deck_steel": "8 in^2"} | tables.get("bars", {})
    return checked(**tables)


def sides(result, name):
    """The demand and the capacity of a check, in the units that it is reported in."""
    check = named(result, name)
    return check["demand"], check["capacity"]


def working(result, name):
    return terms(named(result, name))


def place(result, name):
    """Where a check governs, in inches from the nearer bearing."""
    x = 12 * named(result, name)["x"]
    return min(x, SPAN - x)


def warned(result, words):
    return any(words in warning for warning in result["warnings"])


def moment(load, x=SPAN / 2):
    return load * x * (SPAN - x) / 2


def axles_moment(axles, x):
    """The greatest at x from axles given as (load, feet behind the first): each in turn over x, facing both ways."""

    def ordinate(z):
        return max(min(z * (SPAN - x), x * (SPAN - z)), 0) / SPAN

    return max(
        sum(load * ordinate(x + 12 * way * (back - over)) for load, back in axles)
        for _, over in axles
        for way in (1, -1)
    )


def live_moment(x=SPAN / 2):
    """3.6.1.2 and 3.6.2.1. On this span the truck governs over the tandem."""
    return FOR_MOMENT * (1.33 * axles_moment([(8, 0), (32, 14), (32, 28)], x) + moment(0.64 / 12, x))


def strength_moment(x=SPAN / 2):
    return moment(1.25 * (GIRDER + DECK + RAIL) + 1.5 * OVERLAY, x) + 1.75 * live_moment(x)


def strength_shear(x):
    """Strength I in the left half, with the rear axle at x and the lane load beyond it."""
    truck = sum(load * (SPAN - x - 12 * back) / SPAN for load, back in ((32, 0), (32, 14), (8, 28)))
    live = FOR_SHEAR * (1.33 * truck + 0.64 / 12 * (SPAN - x) ** 2 / (2 * SPAN))
    return (1.25 * (GIRDER + DECK + RAIL) + 1.5 * OVERLAY) * (SPAN / 2 - x) + 1.75 * live


def release_force(x, area=STRANDS, eccentricity=ECCENTRICITY):
    """Eq. 5.9.3.2.3a-1, by trial."""
    force = area * JACKING
    for _ in range(20):
        at_strands = force / AREA + (force * eccentricity - moment(GIRDER, x)) * eccentricity / INERTIA
        force = area * (JACKING - EP / ECI * at_strands)
    return force


def stresses(force, bare_moment, composite_moment=0.0, eccentricity=ECCENTRICITY):
    """At the girder's top and bottom, with tension positive."""
    bending = (force * eccentricity - bare_moment) / MODULUS
    top = -force / AREA + bending - composite_moment * (DEPTH - COMPOSITE_CENTROID) / COMPOSITE_INERTIA
    bottom = -force / AREA - bending + composite_moment * COMPOSITE_CENTROID / COMPOSITE_INERTIA
    return top, bottom


def strand_stress(strain):
    """The power formula for grade 270 low-relaxation strand."""
    return min(strain * (887 + 27_613 / (1 + (112.4 * strain) ** 7.36) ** (1 / 7.36)), 270)


def developed(bonded, full=270):
    """Eqs. 5.9.4.3.2-1 to -3: the most that a strand carries at a distance from its end."""
    transfer, development = 60 * 0.6, 1.6 * (full - 2 / 3 * EFFECTIVE) * 0.6
    if bonded < transfer:
        return EFFECTIVE * bonded / transfer
    return min(EFFECTIVE + (bonded - transfer) / (development - transfer) * (full - EFFECTIVE), full)


def at_flexural_failure(from_end=SPAN / 2, width=96):
    """5.6.3.2.5, with the block in the 4 ksi deck: Mn, the strands' force, and the net strain in the lower row."""
    depths = (HEIGHT - 2, HEIGHT - 4)

    def forces(c):
        strains = [EFFECTIVE / EP + 0.003 * (depth / c - 1) for depth in depths]
        return [10 * 0.217 * min(strand_stress(strain), developed(from_end)) for strain in strains]

    c = brentq(lambda c: 0.85 * DECK_FC * width * 0.85 * c - sum(forces(c)), 0.1, 8 / 0.85)
    resistance = sum(force * (depth - 0.85 * c / 2) for force, depth in zip(forces(c), depths, strict=True))
    return resistance, sum(forces(c)), 0.003 * (depths[0] / c - 1)
