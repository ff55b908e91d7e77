"""XML namespaces."""

GML_3_1 = "http://www.opengis.net/gml"
GML_3_2 = "http://www.opengis.net/gml/3.2"
GML = (GML_3_2, GML_3_1)
GMLJP2 = {"http://www.opengis.net/gmljp2/2.1": "2.1", "http://www.opengis.net/gmljp2/2.0": "2.0"}
GMLCOV = "http://www.opengis.net/gmlcov/1.0"
GMLCOVRGRID = "http://www.opengis.net/gmlcov/gmlcovrgrid/1.0"
SWE = "http://www.opengis.net/swe/2.0"
SENSOR_ML = "http://www.opengis.net/sensorml/2.0"
GMD = "http://www.isotc211.org/2005/gmd"
GCO = "http://www.isotc211.org/2005/gco"
# How those of ISO's metadata start.
ISO = ("http://www.isotc211.org/", "http://standards.iso.org/", "https://schemas.isotc211.org/")
XSD = "http://www.w3.org/2001/XMLSchema"
XLINK = "http://www.w3.org/1999/xlink"
XSI = "http://www.w3.org/2001/XMLSchema-instance"

SCHEMA_LOCATION = f"{{{XSI}}}schemaLocation"
