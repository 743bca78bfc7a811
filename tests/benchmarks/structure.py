"""Time the properties of a barge's midship section against the package sectionproperties, which meshes it.

Run: python tests/benchmarks/structure.py [--shear]
"""

import functools
import sys
import time
import timeit

import numpy as np
import shapely
from sectionproperties.analysis import Section
from sectionproperties.pre import Geometry

import hullwright as hw
from hullwright_structure.section.properties import geometry_of, properties_of

TEES = {"count": 14, "web": [0.35, 0.011], "flange": [0.12, 0.016]}
ANGLES = {"count": 14, "web": [0.25, 0.01], "flange": [0.09, 0.014], "shape": "angle"}
PLATES = [
    {"points": [[0, 0], [12, 0]], "thickness": 0.018, "stiffeners": TEES},
    {"points": [[12, 0], [12, 12]], "thickness": 0.014, "stiffeners": ANGLES},
    {"points": [[12, 12], [0, 12]], "thickness": 0.019, "stiffeners": {"count": 14, "web": [0.28, 0.02]}},
    {"points": [[0, 0], [0, 12]], "thickness": 0.012, "stiffeners": {"count": 14, "web": [0.2, 0.012]}},
]


def own():
    return hw.compute("midship-section", plates=PLATES, frame_spacing=3, yield_stress=315e6, corrosion=0.002)


def outline(plates):
    """The union of the rectangles, in mm. Every plate of this barge is level or upright."""
    boxes = []
    for plate in plates:
        for y, z, *sizes in 1000 * plate.rectangles():
            half = np.array(sizes if plate.along[0] else sizes[::-1]) / 2
            boxes.append(shapely.box(*np.round([y - half[0], z - half[1], y + half[0], z + half[1]], 3)))
    return shapely.union_all(boxes)


def peer(shape, coarse, with_shear):
    """Its coarse mesh is exact for all but the shear area."""
    section = Section(Geometry(shape).create_mesh(mesh_sizes=0, coarse=coarse))
    section.calculate_geometric_properties()
    vertical, horizontal, _ = section.get_ic()
    found = {"area": section.get_area() / 1e6, "neutral_axis": section.get_c()[1] / 1e3}
    found |= {"inertia": vertical / 1e12, "horizontal_inertia": horizontal / 1e12}
    if with_shear:
        section.calculate_warping_properties()
        found["shear_area"] = section.get_as()[1] / 1e6
    return found, len(section.elements)


def quickest(job, repeats):
    return min(timeit.repeat(job, timer=time.process_time, number=1, repeat=repeats))


if __name__ == "__main__":
    result = own()
    plates = result.data.plates
    ours, alone = quickest(own, 50), quickest(lambda: properties_of(plates, result.data.strakes), 50)
    bare = quickest(lambda: geometry_of(plates), 200)
    shape = outline(plates)
    print(f"midship-section, as built and net, with shear flow and the drawing: {1000 * ours:.1f} ms")
    print(f"its properties as built alone, with shear flow: {1000 * alone:.2f} ms")
    print(f"its area, centroid and second moments alone: {1000 * bare:.2f} ms")
    jobs = {"default mesh": (False, False), "coarse mesh": (True, False)}
    jobs |= {"default mesh, with the shear area": (False, True)} if "--shear" in sys.argv else {}
    for title, settings in jobs.items():
        peer(shapely.box(0, 0, 100, 10), *settings)  # Its first run compiles its kernels.
        start = time.process_time()
        found, count = peer(shape, *settings)
        theirs = time.process_time() - start
        if theirs < 1:
            theirs = quickest(functools.partial(peer, shape, *settings), 10)
        print(f"sectionproperties, {title}, {count:,} elements: {theirs:.3f} s")
        like = alone if settings[1] else bare
        print(f"    {theirs / ours:.0f} times as long as the method, and {theirs / like:.0f} times the same properties")
        print("   ", ", ".join(f"{name} {result[name] / value - 1:+.3%}" for name, value in found.items()))
