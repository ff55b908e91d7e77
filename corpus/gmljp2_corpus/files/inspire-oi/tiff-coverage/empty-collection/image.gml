<?xml version="1.0" encoding="UTF-8"?>
<gml:FeatureCollection xmlns:gml="http://www.opengis.net/gml/3.2" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" gml:id="collection" xsi:schemaLocation="http://inspire.ec.europa.eu/schemas/oi/4.0 https://inspire.ec.europa.eu/schemas/oi/4.0/Orthoimagery.xsd"/>
