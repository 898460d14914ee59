"""For each DXF file named on standard input, prints a line of JSON: where ezdxf finds its lines, hatches and annotations."""
import json
import sys

import ezdxf
from ezdxf import path
from ezdxf.math import area


def line(entity):
    shape = path.make_path(entity)
    return {"layer": entity.dxf.layer, "closed": shape.is_closed, "points": [[p.x, p.y] for p in shape.flattening(0.01)]}


for name in sys.stdin:
    document = ezdxf.readfile(name.strip())
    audit = document.audit()
    space = document.modelspace()
    print(json.dumps({
        "problems": [entry.message for entry in audit.errors + audit.fixes],
        "lines": [line(entity) for entity in space.query("LWPOLYLINE LINE ARC CIRCLE") if entity.dxf.layer != "BALLOONS"],
        "hatches": [[area(loop.flattening(0.01)) for loop in path.from_hatch(hatch)] for hatch in space.query("HATCH")],
        "dimensions": [dimension.get_measurement() for dimension in space.query("DIMENSION")],
        "leaders": [list(leader.vertices[0])[:2] for leader in space.query("LEADER")],
    }), flush=True)
