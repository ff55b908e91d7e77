<?xml version="1.0" encoding="UTF-8"?>
<gml:FeatureCollection xmlns:gml="http://www.opengis.net/gml/3.2" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:gmlcov="http://www.opengis.net/gmlcov/1.0" xmlns:swe="http://www.opengis.net/swe/2.0" xmlns:gmd="http://www.isotc211.org/2005/gmd" xmlns:gco="http://www.isotc211.org/2005/gco" xmlns:xlink="http://www.w3.org/1999/xlink" xmlns:el-cov="http://inspire.ec.europa.eu/schemas/el-cov/5.0" xmlns:base="http://inspire.ec.europa.eu/schemas/base/4.0" gml:id="collection" xsi:schemaLocation="http://inspire.ec.europa.eu/schemas/el-cov/5.0 https://inspire.ec.europa.eu/schemas/el-cov/5.0/ElevationGridCoverage.xsd">
<gml:featureMember>
<el-cov:ElevationGridCoverage gml:id="tile-1">
<gml:boundedBy>
<gml:Envelope srsName="http://www.opengis.net/def/crs/EPSG/0/4258" srsDimension="2" axisLabels="Lat Long" uomLabels="deg deg">
<gml:lowerCorner>51.9990000000000000035 9.9999999999999999995</gml:lowerCorner>
<gml:upperCorner>51.9999999999999999995 10.0026666666666666715</gml:upperCorner>
</gml:Envelope>
</gml:boundedBy>
<gml:domainSet>
<gml:RectifiedGrid gml:id="grid-tile-1" dimension="2" srsName="http://www.opengis.net/def/crs/EPSG/0/4258">
<gml:name>Grid_ETRS89-GRS80z2_300MS</gml:name>
<gml:limits>
<gml:GridEnvelope>
<gml:low>0 0</gml:low>
<gml:high>15 11</gml:high>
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
<swe:field name="height">
<swe:Quantity definition="http://inspire.ec.europa.eu/codelist/ElevationPropertyTypeValue/height">
<swe:uom code="m"/>
<swe:constraint>
<swe:AllowedValues>
<swe:interval>-11000 9000</swe:interval>
</swe:AllowedValues>
</swe:constraint>
</swe:Quantity>
</swe:field>
</swe:DataRecord>
</gmlcov:rangeType>
<el-cov:beginLifespanVersion>2024-09-02T08:00:00Z</el-cov:beginLifespanVersion>
<el-cov:domainExtent>
<gmd:EX_Extent>
<gmd:geographicElement>
<gmd:EX_GeographicBoundingBox>
<gmd:westBoundLongitude>
<gco:Decimal>9.99998</gco:Decimal>
</gmd:westBoundLongitude>
<gmd:eastBoundLongitude>
<gco:Decimal>10.00269</gco:Decimal>
</gmd:eastBoundLongitude>
<gmd:southBoundLatitude>
<gco:Decimal>51.99898</gco:Decimal>
</gmd:southBoundLatitude>
<gmd:northBoundLatitude>
<gco:Decimal>52.00002</gco:Decimal>
</gmd:northBoundLatitude>
</gmd:EX_GeographicBoundingBox>
</gmd:geographicElement>
</gmd:EX_Extent>
</el-cov:domainExtent>
<el-cov:endLifespanVersion xsi:nil="true" nilReason="inapplicable"/>
<el-cov:inspireId>
<base:Identifier>
<base:localId>tile-1</base:localId>
<base:namespace>https://example.org/inspire</base:namespace>
</base:Identifier>
</el-cov:inspireId>
<el-cov:propertyType xlink:href="http://inspire.ec.europa.eu/codelist/ElevationPropertyTypeValue/height"/>
<el-cov:surfaceType xlink:href="http://inspire.ec.europa.eu/codelist/SurfaceTypeValue/DTM"/>
</el-cov:ElevationGridCoverage>
</gml:featureMember>
</gml:FeatureCollection>
