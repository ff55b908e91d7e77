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
</sld:StyledLayerDescriptor>
