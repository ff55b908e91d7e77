<?xml version="1.0" encoding="UTF-8"?>
<el-cov:ElevationGridCoverageAggregation xmlns:el-cov="http://inspire.ec.europa.eu/schemas/el-cov/5.0" xmlns:gml="http://www.opengis.net/gml/3.2" xmlns:xlink="http://www.w3.org/1999/xlink">
<el-cov:contributingFootprint>
<gml:MultiSurface gml:id="tile-1-share" srsName="http://www.opengis.net/def/crs/EPSG/0/3044" srsDimension="2">
<gml:surfaceMember>
<gml:Polygon gml:id="tile-1-share-polygon">
<gml:exterior>
<gml:LinearRing>
<gml:posList>5741000 611000 5740997.6 611000 5740997.6 611003.2 5741000 611003.2 5741000 611000</gml:posList>
</gml:LinearRing>
</gml:exterior>
</gml:Polygon>
</gml:surfaceMember>
</gml:MultiSurface>
</el-cov:contributingFootprint>
<el-cov:contributingElevationGridCoverage xlink:href="dataset.gml#tile-1"/>
</el-cov:ElevationGridCoverageAggregation>
