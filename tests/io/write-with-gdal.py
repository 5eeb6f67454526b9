"""Writes the rasters that the JSON on standard input describes. For each, prints where the places lie in its system."""
import json
import os
import sys

import numpy
from osgeo import gdal, osr

gdal.UseExceptions()
osr.SetPROJEnableNetwork(False)


def system(text):
    found = osr.SpatialReference()
    found.SetFromUserInput(text)
    found.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return found


def write(job):
    own = system(job["crs"])
    flat = own.Clone()
    flat.StripVertical()
    project = osr.CoordinateTransformation(system("EPSG:4326"), flat)
    places = [project.TransformPoint(*place)[:2] for place in job.get("places", [])]
    # Without an origin, the raster is centred on the first place.
    cell, bands = job["cell"], numpy.array(job["bands"], dtype=float)
    _, rows, columns = bands.shape
    west, north = job.get("origin") or (places[0][0] - cell * columns / 2, places[0][1] + cell * rows / 2)
    source = gdal.GetDriverByName("MEM").Create("", columns, rows, len(bands), gdal.GetDataTypeByName(job["type"]))
    source.SetGeoTransform([west, cell, 0, north, 0, -cell])
    if job.get("anonymous"):
        text = own.ExportToWkt(["FORMAT=WKT1_ESRI"])
        own = system(text.replace(text.split('"')[1], "mine", 1))
    source.SetSpatialRef(own)
    source.SetMetadata(job.get("metadata", {}))
    for k, values in enumerate(bands):
        band = source.GetRasterBand(k + 1)
        band.WriteArray(values)
        if "noData" in job:
            band.SetNoDataValue(int(job["noData"]) if job["type"] == "Int64" else float(job["noData"]))
        if "scale" in job:
            band.SetScale(job["scale"])
            band.SetOffset(job["offset"])
        band.SetUnitType(job.get("unit", ""))
        if job["driver"] == "netCDF" and job.get("unit"):
            band.SetMetadataItem("units", job["unit"])  # that driver does not copy the band's unit
    if "mask" in job:
        source.CreateMaskBand(gdal.GMF_PER_DATASET)
        source.GetRasterBand(1).GetMaskBand().WriteArray(numpy.array(job["mask"]))
    gdal.SetConfigOption("GDAL_TIFF_INTERNAL_MASK", job.get("internalMask"))
    try:
        gdal.GetDriverByName(job["driver"]).CreateCopy(job["path"], source, options=job.get("options", [])).FlushCache()
    except Exception as error:
        raise RuntimeError({key: value for key, value in job.items() if key not in ("bands", "mask")}) from error
    if job.get("alone") and os.path.exists(job["path"] + ".aux.xml"):
        os.remove(job["path"] + ".aux.xml")
    return places


print(json.dumps([write(job) for job in json.load(sys.stdin)]))
