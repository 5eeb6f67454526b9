"""Prints, as JSON, what QGIS finds through MDAL in each file that is named."""
import json
import os
import sys

os.environ["QT_QPA_PLATFORM"] = "offscreen"
from qgis.core import QgsApplication, QgsMesh, QgsMeshDatasetIndex, QgsMeshLayer


def read(path):
    layer = QgsMeshLayer(path, "results", "mdal")
    provider = layer.dataProvider()
    mesh = QgsMesh()
    provider.populateMesh(mesh)
    count = mesh.vertexCount()
    groups = {}
    for g in range(provider.datasetGroupCount()):
        metadata = provider.datasetGroupMetadata(g)
        sets = [QgsMeshDatasetIndex(g, k) for k in range(provider.datasetCount(g))]
        last = provider.datasetValues(sets[-1], 0, count).values()
        groups[metadata.name()] = {
            "isVector": metadata.isVector(),
            "hours": [provider.datasetMetadata(index).time() for index in sets],
            "last": [None if value != value else value for value in last],
        }
    return {
        "crs": layer.crs().authid(),
        "x": [mesh.vertex(i).x() for i in range(count)],
        "triangles": [i for t in range(mesh.faceCount()) for i in mesh.face(t)],
        "groups": groups,
    }


application = QgsApplication([], False, sys.argv[1])
application.initQgis()
print(json.dumps([read(path) for path in sys.argv[2:]]), flush=True)
os._exit(0)  # QGIS may crash while Python tears it down
