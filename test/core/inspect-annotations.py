"""Prints, as JSON, what ezdxf makes of the annotations in a DXF file."""
import json
import sys

import ezdxf
from ezdxf import recover
from ezdxf.tools.text import plain_mtext

ezdxf.readfile(sys.argv[1])
document, auditor = recover.readfile(sys.argv[1])
space = document.modelspace()

print(json.dumps({
    "problems": [entry.message for entry in auditor.errors + auditor.fixes],
    "layers": [layer.dxf.name for layer in document.layers],
    "dimensions": [{
        "layer": entity.dxf.layer,
        "type": entity.dimtype,
        "measurement": entity.get_measurement(),
        "factor": entity.override().get("dimlfac"),
        "override": entity.dxf.text,
        "shown": [plain_mtext(text.text) for text in entity.get_geometry_block().query("MTEXT")],
        "arrows": len(entity.get_geometry_block().query("SOLID")),
    } for entity in space.query("DIMENSION")],
    "leaders": [{
        "layer": entity.dxf.layer,
        "tip": list(entity.vertices[0])[:2],
        "drawn": [part.dxftype() for part in entity.virtual_entities()],
    } for entity in space.query("LEADER")],
    "texts": [{"layer": entity.dxf.layer, "raw": entity.text, "shown": plain_mtext(entity.text)} for entity in space.query("MTEXT")],
}))
