"""Prints, as JSON, the curves that ezdxf finds in a DXF file."""
import json
import sys

import ezdxf
from ezdxf import path
from ezdxf.math import area

document = ezdxf.readfile(sys.argv[1])
audit = document.audit()
space = document.modelspace()


def area_of(hatch):
    outer, *holes = sorted((abs(area(list(loop.flattening(1e-4)))) for loop in path.from_hatch(hatch)), reverse=True)
    return outer - sum(holes)


pieces = [piece for line in space.query("LWPOLYLINE") for piece in line.virtual_entities()] + list(space)
print(json.dumps({
    "problems": [entry.message for entry in audit.errors + audit.fixes],
    "layers": {layer.dxf.name: layer.dxf.linetype for layer in document.layers},
    "circles": [[circle.dxf.layer, round(2 * circle.dxf.radius, 4)] for circle in space.query("CIRCLE")],
    "arcs": [round(arc.dxf.radius, 4) for arc in pieces if arc.dxftype() == "ARC"],
    "areas": [area_of(hatch) for hatch in space.query("HATCH")],
    "centreLines": [[*line.dxf.start.vec2, *line.dxf.end.vec2] for line in space.query('LINE[layer=="CENTRE"]')],
}))
