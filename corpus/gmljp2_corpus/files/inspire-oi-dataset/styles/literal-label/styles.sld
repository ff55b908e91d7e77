<?xml version="1.0" encoding="UTF-8"?>
<sld:StyledLayerDescriptor xmlns:sld="http://www.opengis.net/sld" xmlns:se="http://www.opengis.net/se" version="1.1.0">
<sld:NamedLayer>
<se:Name>OI.OrthoimageCoverage</se:Name>
<sld:UserStyle>
<se:Name>OI.OrthoimageCoverage.Default</se:Name>
<sld:IsDefault>1</sld:IsDefault>
<se:CoverageStyle version="1.1.0">
<se:Rule>
<se:RasterSymbolizer>
<se:Opacity>1.0</se:Opacity>
<se:OverlapBehavior>LATEST_ON_TOP</se:OverlapBehavior>
</se:RasterSymbolizer>
</se:Rule>
</se:CoverageStyle>
</sld:UserStyle>
</sld:NamedLayer>
<sld:NamedLayer>
<se:Name>OI.MosaicElement</se:Name>
<sld:UserStyle>
<se:Name>OI.MosaicElement.Default</se:Name>
<sld:IsDefault>1</sld:IsDefault>
<se:FeatureTypeStyle version="1.1.0">
<se:Rule>
<se:PolygonSymbolizer>
<se:Stroke>
<se:SvgParameter name="stroke">#ff00ff</se:SvgParameter>
<se:SvgParameter name="stroke-width">1</se:SvgParameter>
</se:Stroke>
</se:PolygonSymbolizer>
</se:Rule>
<se:Rule>
<se:TextSymbolizer>
<se:Label>phenomenonTime</se:Label>
<se:Font>
<se:SvgParameter name="font-family">Arial</se:SvgParameter>
<se:SvgParameter name="font-size">10</se:SvgParameter>
</se:Font>
<se:Fill>
<se:SvgParameter name="fill">#ff00ff</se:SvgParameter>
</se:Fill>
</se:TextSymbolizer>
</se:Rule>
</se:FeatureTypeStyle>
</sld:UserStyle>
</sld:NamedLayer>
</sld:StyledLayerDescriptor>
