<?xml version="1.0" encoding="UTF-8"?>
<gml:FeatureCollection xmlns:gml="http://www.opengis.net/gml/3.2" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:gmlcov="http://www.opengis.net/gmlcov/1.0" xmlns:swe="http://www.opengis.net/swe/2.0" xmlns:gmd="http://www.isotc211.org/2005/gmd" xmlns:gco="http://www.isotc211.org/2005/gco" xmlns:xlink="http://www.w3.org/1999/xlink" xmlns:el-cov="http://inspire.ec.europa.eu/schemas/el-cov/5.0" xmlns:base="http://inspire.ec.europa.eu/schemas/base/4.0" gml:id="collection" xsi:schemaLocation="http://inspire.ec.europa.eu/schemas/el-cov/5.0 https://inspire.ec.europa.eu/schemas/el-cov/5.0/ElevationGridCoverage.xsd">
<gml:featureMember>
<el-cov:ElevationGridCoverage gml:id="tile-1">
<gml:boundedBy>
<gml:Envelope srsName="http://www.opengis.net/def/crs/EPSG/0/3044" srsDimension="2" axisLabels="N E" uomLabels="m m">
<gml:lowerCorner>5740997.6 611000</gml:lowerCorner>
<gml:upperCorner>5741000 611003.2</gml:upperCorner>
</gml:Envelope>
</gml:boundedBy>
<gml:domainSet>
<gml:RectifiedGrid gml:id="grid-tile-1" dimension="2" srsName="http://www.opengis.net/def/crs/EPSG/0/3044">
<gml:limits>
<gml:GridEnvelope>
<gml:low>0 0</gml:low>
<gml:high>15 11</gml:high>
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
<swe:field name="depth">
<swe:Quantity referenceFrame="http://www.opengis.net/def/crs/EPSG/0/5715">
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
<gco:Decimal>10.61006</gco:Decimal>
</gmd:westBoundLongitude>
<gmd:eastBoundLongitude>
<gco:Decimal>10.61015</gco:Decimal>
</gmd:eastBoundLongitude>
<gmd:southBoundLatitude>
<gco:Decimal>51.80877</gco:Decimal>
</gmd:southBoundLatitude>
<gmd:northBoundLatitude>
<gco:Decimal>51.80883</gco:Decimal>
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
<el-cov:propertyType xlink:href="http://inspire.ec.europa.eu/codelist/ElevationPropertyTypeValue/depth"/>
<el-cov:surfaceType xlink:href="http://inspire.ec.europa.eu/codelist/SurfaceTypeValue/DTM"/>
</el-cov:ElevationGridCoverage>
</gml:featureMember>
<gml:featureMember>
<el-cov:ElevationGridCoverage gml:id="tile-2">
<gml:boundedBy>
<gml:Envelope srsName="http://www.opengis.net/def/crs/EPSG/0/3044" srsDimension="2" axisLabels="N E" uomLabels="m m">
<gml:lowerCorner>5740997.6 611003.2</gml:lowerCorner>
<gml:upperCorner>5741000 611006.4</gml:upperCorner>
</gml:Envelope>
</gml:boundedBy>
<gml:domainSet>
<gml:RectifiedGrid gml:id="grid-tile-2" dimension="2" srsName="http://www.opengis.net/def/crs/EPSG/0/3044">
<gml:limits>
<gml:GridEnvelope>
<gml:low>0 0</gml:low>
<gml:high>15 11</gml:high>
</gml:GridEnvelope>
</gml:limits>
<gml:axisLabels>x y</gml:axisLabels>
<gml:origin>
<gml:Point gml:id="origin-tile-2" srsName="http://www.opengis.net/def/crs/EPSG/0/3044">
<gml:pos>5740999.9 611003.3</gml:pos>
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
<swe:field name="depth">
<swe:Quantity referenceFrame="http://www.opengis.net/def/crs/EPSG/0/5715">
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
<gco:Decimal>10.61011</gco:Decimal>
</gmd:westBoundLongitude>
<gmd:eastBoundLongitude>
<gco:Decimal>10.6102</gco:Decimal>
</gmd:eastBoundLongitude>
<gmd:southBoundLatitude>
<gco:Decimal>51.80877</gco:Decimal>
</gmd:southBoundLatitude>
<gmd:northBoundLatitude>
<gco:Decimal>51.80883</gco:Decimal>
</gmd:northBoundLatitude>
</gmd:EX_GeographicBoundingBox>
</gmd:geographicElement>
</gmd:EX_Extent>
</el-cov:domainExtent>
<el-cov:endLifespanVersion xsi:nil="true" nilReason="inapplicable"/>
<el-cov:inspireId>
<base:Identifier>
<base:localId>tile-2</base:localId>
<base:namespace>https://example.org/inspire</base:namespace>
</base:Identifier>
</el-cov:inspireId>
<el-cov:propertyType xlink:href="http://inspire.ec.europa.eu/codelist/ElevationPropertyTypeValue/depth"/>
<el-cov:surfaceType xlink:href="http://inspire.ec.europa.eu/codelist/SurfaceTypeValue/DTM"/>
</el-cov:ElevationGridCoverage>
</gml:featureMember>
<gml:featureMember>
<el-cov:ElevationGridCoverage gml:id="whole">
<gml:boundedBy>
<gml:Envelope srsName="http://www.opengis.net/def/crs/EPSG/0/3044" srsDimension="2" axisLabels="N E" uomLabels="m m">
<gml:lowerCorner>5740997.6 611000</gml:lowerCorner>
<gml:upperCorner>5741000 611006.4</gml:upperCorner>
</gml:Envelope>
</gml:boundedBy>
<gml:domainSet>
<gml:RectifiedGrid gml:id="grid-whole" dimension="2" srsName="http://www.opengis.net/def/crs/EPSG/0/3044">
<gml:limits>
<gml:GridEnvelope>
<gml:low>0 0</gml:low>
<gml:high>31 11</gml:high>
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
<swe:field name="depth">
<swe:Quantity referenceFrame="http://www.opengis.net/def/crs/EPSG/0/5715">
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
<gco:Decimal>10.61006</gco:Decimal>
</gmd:westBoundLongitude>
<gmd:eastBoundLongitude>
<gco:Decimal>10.6102</gco:Decimal>
</gmd:eastBoundLongitude>
<gmd:southBoundLatitude>
<gco:Decimal>51.80877</gco:Decimal>
</gmd:southBoundLatitude>
<gmd:northBoundLatitude>
<gco:Decimal>51.80883</gco:Decimal>
</gmd:northBoundLatitude>
</gmd:EX_GeographicBoundingBox>
</gmd:geographicElement>
</gmd:EX_Extent>
</el-cov:domainExtent>
<el-cov:endLifespanVersion xsi:nil="true" nilReason="inapplicable"/>
<el-cov:inspireId>
<base:Identifier>
<base:localId>whole</base:localId>
<base:namespace>https://example.org/inspire</base:namespace>
</base:Identifier>
</el-cov:inspireId>
<el-cov:propertyType xlink:href="http://inspire.ec.europa.eu/codelist/ElevationPropertyTypeValue/depth"/>
<el-cov:surfaceType xlink:href="http://inspire.ec.europa.eu/codelist/SurfaceTypeValue/DTM"/>
<el-cov:contributingElevationGridCoverage xlink:href="#tile-1"/>
<el-cov:contributingElevationGridCoverage xlink:href="#tile-2"/>
</el-cov:ElevationGridCoverage>
</gml:featureMember>
</gml:FeatureCollection>
