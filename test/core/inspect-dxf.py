"""Prints, as JSON, what ezdxf makes of a DXF file."""
import json
import sys

import ezdxf
from ezdxf import recover
from ezdxf.math import Vec2, area
from ezdxf.render import hatching

# Recovery mends a file's structure as it reads, and reports that; the plain reader is the strict one.
_, recovery = recover.readfile(sys.argv[1])
document = ezdxf.readfile(sys.argv[1])
audit = document.audit()
space = document.modelspace()


def describe(hatch):
    loops = [(path.path_type_flags & 1, [Vec2(v[:2]) for v in path.vertices]) for path in hatch.paths]
    return {
        "name": "".join(tag.value for tag in hatch.get_xdata("SECTION_VIEWER") if tag.code == 1000),
        "holes": sum(not external for external, _ in loops),
        "area": sum(area(points) * (1 if external else -1) for external, points in loops),
        "lineLength": sum(a.distance(b) for a, b in hatching.hatch_entity(hatch)),
    }


print(json.dumps({
    "problems": [entry.message for auditor in (recovery, audit) for entry in auditor.errors + auditor.fixes],
    "units": document.units,
    "lineTypes": {layer.dxf.name: layer.dxf.linetype for layer in document.layers},
    "hatches": [describe(hatch) for hatch in space.query("HATCH")],
    "polylines": [{"layer": line.dxf.layer, "closed": line.closed} for line in space.query("LWPOLYLINE")],
}))
