"""Writes elevation data sets as other producers do: with prefixes of their own, in a WFS response."""

from gmljp2_reference import validate
from gmljp2_reference.io.source import BytesSource

from .writing import nest

CRS = "http://www.opengis.net/def/crs/EPSG/0/"
LISTS = "http://inspire.ec.europa.eu/codelist/"
WEST, NORTH = 500_000, 5_700_000  # of the first tile's corner; a tile is 2 by 2 cells of 100 m
BEGIN = nest("beginLifespanVersion", "2024-03-01T09:00:00+01:00")
NO_END = '<endLifespanVersion i:nil="true" nilReason="unknown"/>'


def source(*members, version="5.0", root="wfs:FeatureCollection", name="set.gml", beside=None):
    namespaces = {
        "": f"http://inspire.ec.europa.eu/schemas/el-cov/{version}",
        ":b": f"http://inspire.ec.europa.eu/schemas/base/{'4.0' if version == '5.0' else '3.3'}",
        ":g": "http://www.opengis.net/gml/3.2",
        ":cov": "http://www.opengis.net/gmlcov/1.0",
        ":s": "http://www.opengis.net/swe/2.0",
        ":md": "http://www.isotc211.org/2005/gmd",
        ":co": "http://www.isotc211.org/2005/gco",
        ":wfs": "http://www.opengis.net/wfs/2.0",
        ":l": "http://www.w3.org/1999/xlink",
        ":i": "http://www.w3.org/2001/XMLSchema-instance",
    }
    declared = " ".join(f'xmlns{prefix}="{uri}"' for prefix, uri in namespaces.items())
    content = (nest("wfs:member", one) if root.startswith("wfs:") else one for one in members)
    text = nest(f"{root} {declared}", "\n".join(content))
    return BytesSource(text.encode(), name, beside)


def judged(*members, version="5.0", beside=None, **options):
    return validate(source(*members, version=version, beside=beside), "inspire-el-dataset", **options)


def said(result, test):
    """The status, then the codes of the findings that are no mere notes."""
    assert result.error is None
    found = result[f"INSPIRE-EL-{test}"]
    codes = {one.code for one in found.findings if one.status.value not in ("pass", "not-applicable")}
    return " ".join((found.status.value, *sorted(codes)))


def codes(version="5.0", of="height", surface="DTM"):
    if version != "5.0":
        return nest("propertyType", of) + nest("surfaceType", surface)
    kind = f'<propertyType l:href="{LISTS}ElevationPropertyTypeValue/{of}"/>'
    return f'{kind}<surfaceType l:href="{LISTS}SurfaceTypeValue/{surface}"/>'


def surface(name, left, right, top=0, bottom=2):
    """In cells from the first tile's corner."""
    corners = ((left, top), (right, top), (right, bottom), (left, bottom), (left, top))
    positions = " ".join(f"{WEST + 100 * x} {NORTH - 100 * y}" for x, y in corners)
    polygon = nest(f'g:Polygon g:id="{name}.p" / g:exterior / g:LinearRing / g:posList', positions)
    return nest(f'g:MultiSurface g:id="{name}" srsName="{CRS}25832" / g:surfaceMember', polygon)


def outline(name, *sides):
    return nest("md:EX_BoundingPolygon / md:polygon", surface(name, *sides))


def box(west, east, south, north):
    names = ("westBoundLongitude", "eastBoundLongitude", "southBoundLatitude", "northBoundLatitude")
    sides = zip(names, (west, east, south, north), strict=True)
    return nest(
        "md:EX_GeographicBoundingBox", *(nest(f"md:{side} / co:Decimal", str(at)) for side, at in sides)
    )


def tile(name="a", column=0, width=2, **changes):
    parts = {
        "crs": f"{CRS}25832",
        "frame": f"{CRS}5621",
        "values": nest("g:DataBlock", "<g:rangeParameters/>", nest("g:tupleList", "1.5 -2 " * width)),
        "metadata": "",
        "begin": BEGIN,
        "extent": outline(f"{name}.e", column, column + width),
        "end": NO_END,
        "local_id": name,
        "codes": codes(),
        "members": "",
    }
    assert changes.keys() <= parts.keys()
    parts |= changes
    grid = nest(
        f'g:domainSet / g:RectifiedGrid g:id="{name}.g" dimension="2"',
        nest("g:limits / g:GridEnvelope", nest("g:low", "0 0"), nest("g:high", f"{width - 1} 1")),
        nest("g:axisLabels", "x y"),
        nest(
            f'g:origin / g:Point g:id="{name}.o" srsName="{parts["crs"]}" / g:pos',
            f"{WEST + 100 * column + 50} {NORTH - 50}",
        ),
        nest("g:offsetVector", "100 0"),
        nest("g:offsetVector", "0 -100"),
    )
    frame = parts["frame"] and f'referenceFrame="{parts["frame"]}"'
    identifier = nest("b:localId", parts["local_id"]), nest("b:namespace", "urn:x-survey:dem")
    return nest(
        f'ElevationGridCoverage g:id="{name}"',
        grid,
        nest("g:rangeSet", parts["values"]),
        nest(f'cov:rangeType / s:DataRecord / s:field name="z" / s:Quantity {frame}', '<s:uom code="m"/>'),
        parts["metadata"] and nest("cov:metadata / cov:Extension", parts["metadata"]),
        parts["begin"],
        nest("domainExtent / md:EX_Extent / md:geographicElement", parts["extent"]),
        parts["end"],
        nest("inspireId / b:Identifier", *identifier),
        parts["codes"],
        parts["members"],
    )


def referring(*targets):
    return "".join(f'<contributingElevationGridCoverage l:href="{target}"/>' for target in targets)


def share(name, *sides, attributes=""):
    footprint = nest("contributingFootprint", surface(f"{name}.share", *sides))
    return nest(f"ElevationGridCoverageAggregation {attributes}", footprint, referring(f"#{name}"))


def surveyed(begin="2023-04-01", end="2023-05-20"):
    period = nest('g:TimePeriod g:id="t"', nest("g:beginPosition", begin), nest("g:endPosition", end))
    return nest("md:EX_Extent / md:temporalElement / md:EX_TemporalExtent / md:extent", period)


def record(*systems, extent="", lineage="Laser scanning, checked against levelled points."):
    path = "md:referenceSystemInfo / md:MD_ReferenceSystem / md:referenceSystemIdentifier / md:RS_Identifier"
    return source(
        *(nest(f"{path} / md:code / co:CharacterString", code) for code in (f"{CRS}25832", *systems)),
        nest("md:identificationInfo / md:MD_DataIdentification / md:extent", extent),
        nest(
            "md:dataQualityInfo / md:DQ_DataQuality / md:lineage / md:LI_Lineage / md:statement",
            nest("co:CharacterString", lineage),
        ),
        root="md:MD_Metadata",
        name="record.xml",
    )
