"""Writes land.bin from land-10m.json of the npm package world-atlas 2.0.2, which is Natural Earth's 1:10m land (public domain).

    npm pack world-atlas@2.0.2 && tar xzf world-atlas-2.0.2.tgz && python3 make_land.py package/land-10m.json

Numbers are in 1/250 of a degree, as zigzag integers of 7 bits to a byte. Each ring has its west, south, east and north ends, the
length of the rest in bytes, and then each point's step east and north from the one before, starting at its south-west corner.
"""
import json
import pathlib
import sys

STEPS = 250


def encode(*numbers):
    out = bytearray()
    for number in numbers:
        number = 2 * number if number >= 0 else -2 * number - 1
        while number >= 128:
            out.append(number & 127 | 128)
            number >>= 7
        out.append(number)
    return out


def arc(topology, index):
    (scale_x, scale_y), (x, y) = topology["transform"]["scale"], topology["transform"]["translate"]
    points = []
    for dx, dy in topology["arcs"][index if index >= 0 else ~index]:
        x, y = x + dx * scale_x, y + dy * scale_y
        points.append((round(x * STEPS), round(y * STEPS)))
    return points if index >= 0 else points[::-1]


def unwrapped(ring):
    """A ring goes on past the 180th meridian, and Antarctica's is closed through the pole."""
    turn, points = 360 * STEPS, ring[:1]
    for x, y in ring[1:]:
        x -= turn * round((x - points[-1][0]) / turn)
        if (x, y) != points[-1]:
            points.append((x, y))
    if abs(points[-1][0] - points[0][0]) > turn / 2:
        points += [(points[-1][0], -90 * STEPS), (points[0][0], -90 * STEPS)]
    return points


topology = json.loads(pathlib.Path(sys.argv[1]).read_text())
land = bytearray()
for geometry in topology["objects"]["land"]["geometries"]:
    for polygon in geometry["arcs"]:
        for indices in polygon:
            ring = unwrapped([point for index in indices for point in arc(topology, index)])
            xs, ys = zip(*ring)
            steps = b"".join(encode(x - x0, y - y0) for (x0, y0), (x, y) in zip([(min(xs), min(ys))] + ring, ring))
            if len(ring) > 3:
                land += encode(min(xs), min(ys), max(xs), max(ys), len(steps)) + steps
pathlib.Path(__file__).with_name("land.bin").write_bytes(land)
