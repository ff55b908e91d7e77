<?xml version="1.0" encoding="UTF-8"?>
<gml:FeatureCollection xmlns:gml="http://www.opengis.net/gml/3.2" xmlns:oi="http://inspire.ec.europa.eu/schemas/oi/4.0" xmlns:gmlcov="http://www.opengis.net/gmlcov/1.0" xmlns:swe="http://www.opengis.net/swe/2.0" xmlns:base="http://inspire.ec.europa.eu/schemas/base/3.3" xmlns:gmd="http://www.isotc211.org/2005/gmd" xmlns:gco="http://www.isotc211.org/2005/gco" xmlns:xlink="http://www.w3.org/1999/xlink" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" gml:id="collection" xsi:schemaLocation="http://inspire.ec.europa.eu/schemas/oi/4.0 https://inspire.ec.europa.eu/schemas/oi/4.0/Orthoimagery.xsd">
<gml:featureMember>
<oi:OrthoimageCoverage gml:id="tile-1">
<gml:boundedBy>
<gml:Envelope srsName="http://www.opengis.net/def/crs/EPSG/0/4258" srsDimension="2" axisLabels="Lat Long" uomLabels="deg deg">
<gml:lowerCorner>51.9993333333333333355 9.9999999999999999995</gml:lowerCorner>
<gml:upperCorner>51.9999999999999999995 10.0020000000000000035</gml:upperCorner>
</gml:Envelope>
</gml:boundedBy>
<gml:domainSet>
<gml:RectifiedGrid gml:id="grid-tile-1" dimension="2" srsName="http://www.opengis.net/def/crs/EPSG/0/4258">
<gml:name>Grid_ETRS89-GRS80z2_300MS</gml:name>
<gml:limits>
<gml:GridEnvelope>
<gml:low>0 0</gml:low>
<gml:high>11 7</gml:high>
</gml:GridEnvelope>
</gml:limits>
<gml:axisLabels>x y</gml:axisLabels>
<gml:origin>
<gml:Point gml:id="origin-tile-1" srsName="http://www.opengis.net/def/crs/EPSG/0/4258">
<gml:pos>51.999958333333333333 10.000083333333333333</gml:pos>
</gml:Point>
</gml:origin>
<gml:offsetVector>0 0.000166666666666667</gml:offsetVector>
<gml:offsetVector>-0.000083333333333333 0</gml:offsetVector>
</gml:RectifiedGrid>
</gml:domainSet>
<gml:rangeSet>
<gml:CountList>missing 87 86 87 87 88 86 86 152 222 222 222 87 86 252 251 252 251 87 86 151 221 222 220 50 48 251 49 49 86 87 87 151 220 222 221 50 48 251 252 250 48 49 49 151 87 140 140 49 48 251 48 48 50 48 48 150 48 50 48 86 86 250 87 48 50 48 48 152 50 50 50 87 88 49 86 87 88 87 87 152 50 49 49 197 196 197 197 196 198 198 196 151 88 86 88</gml:CountList>
<gml:CountList>missing 142 140 140 142 142 142 140 151 41 41 41 140 142 251 252 252 251 141 141 151 41 42 41 96 97 251 97 96 141 141 140 151 41 42 41 96 96 250 251 250 98 96 98 151 141 106 105 97 97 250 97 97 96 96 97 152 98 98 96 142 142 250 142 96 98 98 98 150 96 97 96 141 140 98 140 140 140 141 142 152 96 98 96 179 180 179 179 179 180 179 178 151 142 142 140</gml:CountList>
<gml:CountList>missing 64 64 64 63 62 64 64 157 36 37 38 64 62 241 240 241 242 63 63 157 37 37 36 191 192 241 192 190 63 63 63 156 38 36 36 190 191 241 241 242 190 192 192 156 64 74 72 190 192 241 191 192 192 192 190 158 192 190 191 64 64 240 64 191 192 191 192 157 191 192 190 64 63 190 62 64 63 63 63 158 191 190 192 97 97 97 98 96 98 98 98 156 64 62 63</gml:CountList>
</gml:rangeSet>
<gml:coverageFunction>
<gml:GridFunction>
<gml:sequenceRule axisOrder="+1 +2">Linear</gml:sequenceRule>
</gml:GridFunction>
</gml:coverageFunction>
<gmlcov:rangeType>
<swe:DataRecord>
<swe:field name="red">
<swe:Count definition="urn:example:band:red">
<swe:constraint>
<swe:AllowedValues>
<swe:interval>0 255</swe:interval>
</swe:AllowedValues>
</swe:constraint>
</swe:Count>
</swe:field>
<swe:field name="green">
<swe:Count definition="urn:example:band:green">
<swe:constraint>
<swe:AllowedValues>
<swe:interval>0 255</swe:interval>
</swe:AllowedValues>
</swe:constraint>
</swe:Count>
</swe:field>
<swe:field name="blue">
<swe:Count definition="urn:example:band:blue">
<swe:constraint>
<swe:AllowedValues>
<swe:interval>0 255</swe:interval>
</swe:AllowedValues>
</swe:constraint>
</swe:Count>
</swe:field>
</swe:DataRecord>
</gmlcov:rangeType>
<oi:inspireId>
<base:Identifier>
<base:localId>tile-1</base:localId>
<base:namespace>https://example.org/inspire</base:namespace>
</base:Identifier>
</oi:inspireId>
<oi:domainExtent>
<gmd:EX_Extent>
<gmd:geographicElement>
<gmd:EX_GeographicBoundingBox>
<gmd:westBoundLongitude>
<gco:Decimal>9.99998</gco:Decimal>
</gmd:westBoundLongitude>
<gmd:eastBoundLongitude>
<gco:Decimal>10.00202</gco:Decimal>
</gmd:eastBoundLongitude>
<gmd:southBoundLatitude>
<gco:Decimal>51.99931</gco:Decimal>
</gmd:southBoundLatitude>
<gmd:northBoundLatitude>
<gco:Decimal>52.00002</gco:Decimal>
</gmd:northBoundLatitude>
</gmd:EX_GeographicBoundingBox>
</gmd:geographicElement>
</gmd:EX_Extent>
</oi:domainExtent>
<oi:footprint>
<gml:MultiSurface gml:id="tile-1-footprint" srsName="http://www.opengis.net/def/crs/EPSG/0/4258" srsDimension="2">
<gml:surfaceMember>
<gml:Polygon gml:id="tile-1-footprint-polygon">
<gml:exterior>
<gml:LinearRing>
<gml:posList>51.9999999999999999995 9.9999999999999999995 51.9993333333333333355 9.9999999999999999995 51.9993333333333333355 10.0020000000000000035 51.9999999999999999995 10.0020000000000000035 51.9999999999999999995 9.9999999999999999995</gml:posList>
</gml:LinearRing>
</gml:exterior>
</gml:Polygon>
</gml:surfaceMember>
</gml:MultiSurface>
</oi:footprint>
<oi:interpolationType xlink:href="http://inspire.ec.europa.eu/codelist/InterpolationMethodValue/nearestNeighbour"/>
<oi:phenomenonTime>
<gml:TimePeriod gml:id="tile-1-flown">
<gml:beginPosition>2024-06-11</gml:beginPosition>
<gml:endPosition>2024-06-12</gml:endPosition>
</gml:TimePeriod>
</oi:phenomenonTime>
<oi:beginLifespanVersion>2024-09-02T08:00:00Z</oi:beginLifespanVersion>
</oi:OrthoimageCoverage>
</gml:featureMember>
</gml:FeatureCollection>
