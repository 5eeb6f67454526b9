"""Prints, as JSON, what VTK finds in each paraview folder that is named."""
import json
import sys
from pathlib import Path
from xml.etree import ElementTree

from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader


def values(array):
    numbers = (array.GetValue(k) for k in range(array.GetNumberOfValues()))
    return [None if number != number else number for number in numbers]


def read(path):
    reader = vtkXMLUnstructuredGridReader()
    reader.SetFileName(str(path))
    reader.Update()
    grid = reader.GetOutput()
    data = grid.GetPointData()
    return {
        "points": values(grid.GetPoints().GetData()),
        "triangles": values(grid.GetCells().GetConnectivityArray()),
        "types": sorted(set(values(grid.GetCellTypesArray()))),
        **{data.GetArrayName(k): values(data.GetArray(k)) for k in range(data.GetNumberOfArrays())},
    }


def read_folder(folder):
    # The reader of .pvd is ParaView's own, and not in VTK.
    sets = ElementTree.parse(folder / "fields.pvd").iter("DataSet")
    frames = [{"time": float(each.get("timestep")), **read(folder / each.get("file"))} for each in sets]
    return {"frames": frames, "maxima": read(folder / "maxima.vtu")}


print(json.dumps([read_folder(Path(folder)) for folder in sys.argv[1:]]))
