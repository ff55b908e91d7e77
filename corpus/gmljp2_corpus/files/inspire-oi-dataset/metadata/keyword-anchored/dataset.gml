<?xml version="1.0" encoding="UTF-8"?>
<gml:FeatureCollection xmlns:gml="http://www.opengis.net/gml/3.2" xmlns:oi="http://inspire.ec.europa.eu/schemas/oi/4.0" xmlns:gmlcov="http://www.opengis.net/gmlcov/1.0" xmlns:swe="http://www.opengis.net/swe/2.0" xmlns:base="http://inspire.ec.europa.eu/schemas/base/3.3" xmlns:gmd="http://www.isotc211.org/2005/gmd" xmlns:gco="http://www.isotc211.org/2005/gco" xmlns:xlink="http://www.w3.org/1999/xlink" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" gml:id="collection" xsi:schemaLocation="http://inspire.ec.europa.eu/schemas/oi/4.0 https://inspire.ec.europa.eu/schemas/oi/4.0/Orthoimagery.xsd">
<gml:featureMember>
<oi:OrthoimageCoverage gml:id="tile-1">
<gml:boundedBy>
<gml:Envelope srsName="http://www.opengis.net/def/crs/EPSG/0/4258" srsDimension="2" axisLabels="Lat Long" uomLabels="deg deg">
<gml:lowerCorner>51.9986666666666666715 9.9999999999999999995</gml:lowerCorner>
<gml:upperCorner>51.9999999999999999995 10.0040000000000000075</gml:upperCorner>
</gml:Envelope>
</gml:boundedBy>
<gml:domainSet>
<gml:RectifiedGrid gml:id="grid-tile-1" dimension="2" srsName="http://www.opengis.net/def/crs/EPSG/0/4258">
<gml:name>Grid_ETRS89-GRS80z2_300MS</gml:name>
<gml:limits>
<gml:GridEnvelope>
<gml:low>0 0</gml:low>
<gml:high>23 15</gml:high>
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
<gml:File>
<gml:rangeParameters/>
<gml:fileReference>tile-1.jp2</gml:fileReference>
<gml:fileStructure>Record Interleaved</gml:fileStructure>
<gml:mimeType>image/jp2</gml:mimeType>
</gml:File>
</gml:rangeSet>
<gml:coverageFunction>
<gml:GridFunction>
<gml:sequenceRule axisOrder="+1 +2">Linear</gml:sequenceRule>
</gml:GridFunction>
</gml:coverageFunction>
<gmlcov:rangeType>
<swe:DataRecord>
<swe:field name="panchromatic">
<swe:Count definition="urn:example:band:panchromatic">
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
<gco:Decimal>10.00402</gco:Decimal>
</gmd:eastBoundLongitude>
<gmd:southBoundLatitude>
<gco:Decimal>51.99865</gco:Decimal>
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
<gml:posList>51.9999999999999999995 9.9999999999999999995 51.9986666666666666715 9.9999999999999999995 51.9986666666666666715 10.0040000000000000075 51.9999999999999999995 10.0040000000000000075 51.9999999999999999995 9.9999999999999999995</gml:posList>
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
