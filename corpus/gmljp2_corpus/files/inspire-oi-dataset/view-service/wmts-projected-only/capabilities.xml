<?xml version="1.0" encoding="UTF-8"?>
<wmts:Capabilities xmlns:wmts="http://www.opengis.net/wmts/1.0" xmlns:ows="http://www.opengis.net/ows/1.1" version="1.0.0">
<wmts:Contents>
<wmts:Layer>
<ows:Title>OI.OrthoimageCoverage</ows:Title>
<ows:Identifier>OI.OrthoimageCoverage</ows:Identifier>
<wmts:Style isDefault="true">
<ows:Identifier>OI.OrthoimageCoverage.Default</ows:Identifier>
</wmts:Style>
<wmts:Format>image/png</wmts:Format>
<wmts:TileMatrixSetLink>
<wmts:TileMatrixSet>linked</wmts:TileMatrixSet>
</wmts:TileMatrixSetLink>
</wmts:Layer>
<wmts:TileMatrixSet>
<ows:Identifier>linked</ows:Identifier>
<ows:SupportedCRS>urn:ogc:def:crs:EPSG::3857</ows:SupportedCRS>
</wmts:TileMatrixSet>
<wmts:TileMatrixSet>
<ows:Identifier>spare</ows:Identifier>
<ows:SupportedCRS>urn:ogc:def:crs:EPSG::4258</ows:SupportedCRS>
</wmts:TileMatrixSet>
</wmts:Contents>
</wmts:Capabilities>
