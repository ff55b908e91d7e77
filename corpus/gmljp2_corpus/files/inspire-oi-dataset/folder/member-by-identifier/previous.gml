<?xml version="1.0" encoding="UTF-8"?>
<gml:FeatureCollection xmlns:gml="http://www.opengis.net/gml/3.2" xmlns:oi="http://inspire.ec.europa.eu/schemas/oi/4.0" xmlns:gmlcov="http://www.opengis.net/gmlcov/1.0" xmlns:swe="http://www.opengis.net/swe/2.0" xmlns:base="http://inspire.ec.europa.eu/schemas/base/3.3" xmlns:gmd="http://www.isotc211.org/2005/gmd" xmlns:gco="http://www.isotc211.org/2005/gco" xmlns:xlink="http://www.w3.org/1999/xlink" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" gml:id="collection" xsi:schemaLocation="http://inspire.ec.europa.eu/schemas/oi/4.0 https://inspire.ec.europa.eu/schemas/oi/4.0/Orthoimagery.xsd">
<gml:featureMember>
<oi:OrthoimageCoverage gml:id="tile-1">
<gml:boundedBy>
<gml:Envelope srsName="http://www.opengis.net/def/crs/EPSG/0/3044" srsDimension="2" axisLabels="N E" uomLabels="m m">
<gml:lowerCorner>5740996.8 611000</gml:lowerCorner>
<gml:upperCorner>5741000 611004.8</gml:upperCorner>
</gml:Envelope>
</gml:boundedBy>
<gml:domainSet>
<gml:RectifiedGrid gml:id="grid-tile-1" dimension="2" srsName="http://www.opengis.net/def/crs/EPSG/0/3044">
<gml:limits>
<gml:GridEnvelope>
<gml:low>0 0</gml:low>
<gml:high>23 15</gml:high>
</gml:GridEnvelope>
</gml:limits>
<gml:axisLabels>x y</gml:axisLabels>
<gml:origin>
<gml:Point gml:id="origin-tile-1" srsName="http://www.opengis.net/def/crs/EPSG/0/3044">
<gml:pos>5740999.9 611000.1</gml:pos>
</gml:Point>
</gml:origin>
<gml:offsetVector>0 0.2</gml:offsetVector>
<gml:offsetVector>-0.2 0</gml:offsetVector>
</gml:RectifiedGrid>
</gml:domainSet>
<gml:rangeSet>
<gml:File>
<gml:rangeParameters/>
<gml:fileReference>tile-1.tif</gml:fileReference>
<gml:fileStructure>Record Interleaved</gml:fileStructure>
<gml:mimeType>image/tiff</gml:mimeType>
</gml:File>
</gml:rangeSet>
<gml:coverageFunction>
<gml:GridFunction>
<gml:sequenceRule axisOrder="+2 +1">Linear</gml:sequenceRule>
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
<gco:Decimal>10.61006</gco:Decimal>
</gmd:westBoundLongitude>
<gmd:eastBoundLongitude>
<gco:Decimal>10.61017</gco:Decimal>
</gmd:eastBoundLongitude>
<gmd:southBoundLatitude>
<gco:Decimal>51.80876</gco:Decimal>
</gmd:southBoundLatitude>
<gmd:northBoundLatitude>
<gco:Decimal>51.80883</gco:Decimal>
</gmd:northBoundLatitude>
</gmd:EX_GeographicBoundingBox>
</gmd:geographicElement>
</gmd:EX_Extent>
</oi:domainExtent>
<oi:footprint>
<gml:MultiSurface gml:id="tile-1-footprint" srsName="http://www.opengis.net/def/crs/EPSG/0/3044" srsDimension="2">
<gml:surfaceMember>
<gml:Polygon gml:id="tile-1-footprint-polygon">
<gml:exterior>
<gml:LinearRing>
<gml:posList>5741000 611000 5740996.8 611000 5740996.8 611004.8 5741000 611004.8 5741000 611000</gml:posList>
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
<oi:beginLifespanVersion>2024-07-01T08:00:00Z</oi:beginLifespanVersion>
</oi:OrthoimageCoverage>
</gml:featureMember>
<gml:featureMember>
<oi:OrthoimageCoverage gml:id="tile-2">
<gml:boundedBy>
<gml:Envelope srsName="http://www.opengis.net/def/crs/EPSG/0/3044" srsDimension="2" axisLabels="N E" uomLabels="m m">
<gml:lowerCorner>5740996.8 611004.8</gml:lowerCorner>
<gml:upperCorner>5741000 611009.6</gml:upperCorner>
</gml:Envelope>
</gml:boundedBy>
<gml:domainSet>
<gml:RectifiedGrid gml:id="grid-tile-2" dimension="2" srsName="http://www.opengis.net/def/crs/EPSG/0/3044">
<gml:limits>
<gml:GridEnvelope>
<gml:low>0 0</gml:low>
<gml:high>23 15</gml:high>
</gml:GridEnvelope>
</gml:limits>
<gml:axisLabels>x y</gml:axisLabels>
<gml:origin>
<gml:Point gml:id="origin-tile-2" srsName="http://www.opengis.net/def/crs/EPSG/0/3044">
<gml:pos>5740999.9 611004.9</gml:pos>
</gml:Point>
</gml:origin>
<gml:offsetVector>0 0.2</gml:offsetVector>
<gml:offsetVector>-0.2 0</gml:offsetVector>
</gml:RectifiedGrid>
</gml:domainSet>
<gml:rangeSet>
<gml:File>
<gml:rangeParameters/>
<gml:fileReference>tile-2.tif</gml:fileReference>
<gml:fileStructure>Record Interleaved</gml:fileStructure>
<gml:mimeType>image/tiff</gml:mimeType>
</gml:File>
</gml:rangeSet>
<gml:coverageFunction>
<gml:GridFunction>
<gml:sequenceRule axisOrder="+2 +1">Linear</gml:sequenceRule>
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
<base:localId>tile-2</base:localId>
<base:namespace>https://example.org/inspire</base:namespace>
</base:Identifier>
</oi:inspireId>
<oi:domainExtent>
<gmd:EX_Extent>
<gmd:geographicElement>
<gmd:EX_GeographicBoundingBox>
<gmd:westBoundLongitude>
<gco:Decimal>10.61013</gco:Decimal>
</gmd:westBoundLongitude>
<gmd:eastBoundLongitude>
<gco:Decimal>10.61024</gco:Decimal>
</gmd:eastBoundLongitude>
<gmd:southBoundLatitude>
<gco:Decimal>51.80876</gco:Decimal>
</gmd:southBoundLatitude>
<gmd:northBoundLatitude>
<gco:Decimal>51.80883</gco:Decimal>
</gmd:northBoundLatitude>
</gmd:EX_GeographicBoundingBox>
</gmd:geographicElement>
</gmd:EX_Extent>
</oi:domainExtent>
<oi:footprint>
<gml:MultiSurface gml:id="tile-2-footprint" srsName="http://www.opengis.net/def/crs/EPSG/0/3044" srsDimension="2">
<gml:surfaceMember>
<gml:Polygon gml:id="tile-2-footprint-polygon">
<gml:exterior>
<gml:LinearRing>
<gml:posList>5741000 611004.8 5740996.8 611004.8 5740996.8 611009.6 5741000 611009.6 5741000 611004.8</gml:posList>
</gml:LinearRing>
</gml:exterior>
</gml:Polygon>
</gml:surfaceMember>
</gml:MultiSurface>
</oi:footprint>
<oi:interpolationType xlink:href="http://inspire.ec.europa.eu/codelist/InterpolationMethodValue/nearestNeighbour"/>
<oi:phenomenonTime>
<gml:TimePeriod gml:id="tile-2-flown">
<gml:beginPosition>2024-06-11</gml:beginPosition>
<gml:endPosition>2024-06-12</gml:endPosition>
</gml:TimePeriod>
</oi:phenomenonTime>
<oi:beginLifespanVersion>2024-07-01T08:00:00Z</oi:beginLifespanVersion>
</oi:OrthoimageCoverage>
</gml:featureMember>
<gml:featureMember>
<oi:OrthoimageCoverage gml:id="whole">
<gml:boundedBy>
<gml:Envelope srsName="http://www.opengis.net/def/crs/EPSG/0/3044" srsDimension="2" axisLabels="N E" uomLabels="m m">
<gml:lowerCorner>5740996.8 611000</gml:lowerCorner>
<gml:upperCorner>5741000 611009.6</gml:upperCorner>
</gml:Envelope>
</gml:boundedBy>
<gml:domainSet>
<gml:RectifiedGrid gml:id="grid-whole" dimension="2" srsName="http://www.opengis.net/def/crs/EPSG/0/3044">
<gml:limits>
<gml:GridEnvelope>
<gml:low>0 0</gml:low>
<gml:high>47 15</gml:high>
</gml:GridEnvelope>
</gml:limits>
<gml:axisLabels>x y</gml:axisLabels>
<gml:origin>
<gml:Point gml:id="origin-whole" srsName="http://www.opengis.net/def/crs/EPSG/0/3044">
<gml:pos>5740999.9 611000.1</gml:pos>
</gml:Point>
</gml:origin>
<gml:offsetVector>0 0.2</gml:offsetVector>
<gml:offsetVector>-0.2 0</gml:offsetVector>
</gml:RectifiedGrid>
</gml:domainSet>
<gml:rangeSet>
<gml:ValueArray gml:id="whole-values"/>
</gml:rangeSet>
<gml:coverageFunction>
<gml:GridFunction>
<gml:sequenceRule axisOrder="+2 +1">Linear</gml:sequenceRule>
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
<base:localId>whole</base:localId>
<base:namespace>https://example.org/inspire</base:namespace>
</base:Identifier>
</oi:inspireId>
<oi:domainExtent>
<gmd:EX_Extent>
<gmd:geographicElement>
<gmd:EX_GeographicBoundingBox>
<gmd:westBoundLongitude>
<gco:Decimal>10.61006</gco:Decimal>
</gmd:westBoundLongitude>
<gmd:eastBoundLongitude>
<gco:Decimal>10.61024</gco:Decimal>
</gmd:eastBoundLongitude>
<gmd:southBoundLatitude>
<gco:Decimal>51.80876</gco:Decimal>
</gmd:southBoundLatitude>
<gmd:northBoundLatitude>
<gco:Decimal>51.80883</gco:Decimal>
</gmd:northBoundLatitude>
</gmd:EX_GeographicBoundingBox>
</gmd:geographicElement>
</gmd:EX_Extent>
</oi:domainExtent>
<oi:footprint>
<gml:MultiSurface gml:id="whole-footprint" srsName="http://www.opengis.net/def/crs/EPSG/0/3044" srsDimension="2">
<gml:surfaceMember>
<gml:Polygon gml:id="whole-footprint-polygon">
<gml:exterior>
<gml:LinearRing>
<gml:posList>5741000 611000 5740996.8 611000 5740996.8 611009.6 5741000 611009.6 5741000 611000</gml:posList>
</gml:LinearRing>
</gml:exterior>
</gml:Polygon>
</gml:surfaceMember>
</gml:MultiSurface>
</oi:footprint>
<oi:interpolationType xlink:href="http://inspire.ec.europa.eu/codelist/InterpolationMethodValue/nearestNeighbour"/>
<oi:phenomenonTime>
<gml:TimePeriod gml:id="whole-flown">
<gml:beginPosition>2024-06-11</gml:beginPosition>
<gml:endPosition>2024-06-12</gml:endPosition>
</gml:TimePeriod>
</oi:phenomenonTime>
<oi:beginLifespanVersion>2024-07-01T08:00:00Z</oi:beginLifespanVersion>
<oi:contributingOrthoimageCoverage>
<oi:OrthoimageAggregation>
<oi:contributingFootprint>
<gml:MultiSurface gml:id="tile-1-share" srsName="http://www.opengis.net/def/crs/EPSG/0/3044" srsDimension="2">
<gml:surfaceMember>
<gml:Polygon gml:id="tile-1-share-polygon">
<gml:exterior>
<gml:LinearRing>
<gml:posList>5741000 611000 5740996.8 611000 5740996.8 611004.8 5741000 611004.8 5741000 611000</gml:posList>
</gml:LinearRing>
</gml:exterior>
</gml:Polygon>
</gml:surfaceMember>
</gml:MultiSurface>
</oi:contributingFootprint>
<oi:contributingOrthoimageCoverage xlink:href="#tile-1"/>
</oi:OrthoimageAggregation>
</oi:contributingOrthoimageCoverage>
<oi:contributingOrthoimageCoverage>
<oi:OrthoimageAggregation>
<oi:contributingFootprint>
<gml:MultiSurface gml:id="tile-2-share" srsName="http://www.opengis.net/def/crs/EPSG/0/3044" srsDimension="2">
<gml:surfaceMember>
<gml:Polygon gml:id="tile-2-share-polygon">
<gml:exterior>
<gml:LinearRing>
<gml:posList>5741000 611004.8 5740996.8 611004.8 5740996.8 611009.6 5741000 611009.6 5741000 611004.8</gml:posList>
</gml:LinearRing>
</gml:exterior>
</gml:Polygon>
</gml:surfaceMember>
</gml:MultiSurface>
</oi:contributingFootprint>
<oi:contributingOrthoimageCoverage xlink:href="#tile-2"/>
</oi:OrthoimageAggregation>
</oi:contributingOrthoimageCoverage>
</oi:OrthoimageCoverage>
</gml:featureMember>
</gml:FeatureCollection>
