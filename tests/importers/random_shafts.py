"""Random cases, and STEP files of them in random poses."""

from random import Random

from shaftcheck import Case, Groove, Hole, Keyseat, Segment, Shoulder
from shaftcheck.cases.geometry.outline import inner_curves, outer_curves
from tests.importers.workshop import workshop

MM = 1e-3


def random_case(random):
    """Two to five segments, of which each may have a notch of its own."""
    diameters = random.sample([22, 24.95, 28, 31.75, 35, 42, 50.5, 65], random.randint(2, 5))
    bore, x = random.choice([0, 0, 6.8]), 0
    tables = {"segments": [], "shoulders": [], "grooves": [], "keyseats": [], "holes": []}
    for i, diameter in enumerate(diameters):
        length, kind = random.randint(100, 240) / 2, random.choice("gkhtp")
        bore = bore if random.random() < 0.8 else random.choice([0, 9])
        cone = {"end_diameter": (diameter - 1) * MM} if kind == "t" else {}
        tables["segments"] += [
            Segment(length=length * MM, diameter=diameter * MM, bore=bore * MM, **cone)
        ]
        if i and random.random() < 0.85:
            relieved = not cone and not tables["segments"][-2].tapered and random.random() < 0.3
            relief = {"undercut_depth": 0.3 * MM, "undercut_width": 2.5 * MM} if relieved else {}
            radius = 0.8 if relieved else random.choice([0.4, 1, 2.5, 6])
            tables["shoulders"] += [Shoulder(name=f"s{i}", at=x * MM, radius=radius * MM, **relief)]
        place = {"name": f"n{i}", "at": (x + length / 2) * MM}
        if kind == "g":
            width, radius = random.choice([(1.85, 0.15), (4, 1), (None, 1), (None, 3)])
            width = width and width * MM
            tables["grooves"] += [Groove(**place, depth=1.25 * MM, radius=radius * MM, width=width)]
        elif kind == "k":
            seat = {"length": 28 * MM, "width": 8 * MM, "depth": 4 * MM}
            seat |= {"radius": random.choice([None, 0.25 * MM]), "count": random.choice([1, 2])}
            tables["keyseats"] += [Keyseat(**place, **seat)]
        elif kind == "h":
            tables["holes"] += [Hole(**place, diameter=random.choice([3, 6.35]) * MM)]
        x += length
    return Case(**tables)


def corners(curves):
    """A chain of curves in millimetres, as the workshop takes it."""
    found = [curves[0].start]
    for curve in curves:
        found += [list(curve.along(0.5)), curve.end] if curve.centre else [curve.end]
    return [type(point)(each / MM for each in point) for point in found]


def make_random_shaft(path, seed, nurbs=False):
    """Write a random shaft, and return its case. Its axis has no negative component."""
    random = Random(seed)
    case = random_case(random)
    with workshop() as shop:
        shop.body = shop.revolved(corners(outer_curves(case)) + corners(inner_curves(case))[::-1])
        for seat in case.keyseats:
            floor = case.section_at(seat.at).diameter / 2 - seat.depth
            milled = (
                size / MM for size in (*seat.extent(case), seat.width, floor, seat.radius or 0)
            )
            milled, angle = list(milled), random.uniform(0, 360)
            for turn in range(seat.count):
                shop.keyseat(*milled, degrees=angle + 180 * turn)
        for hole in case.holes:
            shop.drill(hole.at / MM, hole.diameter / MM, degrees=random.uniform(0, 360))
        shop.place((0, 0, 1), random.uniform(0, 1.5), (0, 0, 0))
        shop.place((1, 0, 0), random.uniform(0, 1.5), [random.uniform(-900, 900) for _ in "xyz"])
        if nurbs:
            shop.occ.convertToNURBS(shop.body)
        shop.save(path)
    return case


def sizes(case):
    """Every number of a case's geometry, by table."""
    keys = {
        "segments": "length diameter end_diameter bore",
        "shoulders": "at radius undercut_depth undercut_width",
        "grooves": "at depth radius width",
        "keyseats": "at length width depth radius count",
        "holes": "at diameter",
    }
    return {
        table: [getattr(entry, key) or 0 for entry in getattr(case, table) for key in names.split()]
        for table, names in keys.items()
    }
