"""Made-up GeoJSON and zipped shapefiles."""

import io
import json
import zipfile

import shapefile

from tests.support import write

RECORDS = [
    {"ID": "007", "Operator": "Société Exemple", "WD_ft": 200, "RSR": 1.25},
    {"ID": "P-2", "Operator": "Example Oil", "WD_ft": 75, "RSR": 0.95},
]
POINTS = [(-90.25, 28.5), (-88.875, 29.125)]
UTM = 'PROJCS["WGS 84 / UTM zone 15N",GEOGCS["WGS 84"]]'


def geojson(records=RECORDS, points=POINTS, projected=False):
    features = [
        {
            "type": "Feature",
            "properties": record,
            "geometry": point and {"type": "Point", "coordinates": point},
        }
        for record, point in zip(records, points, strict=True)
    ]
    crs = {"crs": {"type": "name", "properties": {"name": "EPSG:32615"}}} if projected else {}
    return json.dumps({"type": "FeatureCollection", **crs, "features": features}, ensure_ascii=False)


def write_geojson(name, *layer, **options):
    return write(name, geojson(*layer, **options))


def write_shapefile(name, records=RECORDS, points=POINTS, projected=False):
    parts = {suffix: io.BytesIO() for suffix in ("shp", "shx", "dbf")}
    with shapefile.Writer(**parts, shapeType=shapefile.POINT) as layer:
        for header, value in records[0].items():
            layer.field(header, *(("C", 40) if isinstance(value, str) else ("N", 12, 4)))
        for record, point in zip(records, points, strict=True):
            layer.record(*record.values())
            if point:
                layer.point(*point)
            else:
                layer.null()
    with zipfile.ZipFile(name, "w") as archive:
        for suffix, stream in parts.items():
            archive.writestr(f"maps/fleet.{suffix}", stream.getvalue())
        archive.writestr("maps/fleet.prj", UTM if projected else 'GEOGCS["WGS 84"]')
    return name
