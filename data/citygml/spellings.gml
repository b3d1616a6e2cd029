<?xml version="1.0" encoding="UTF-8"?>
<core:CityModel xmlns:core="http://www.opengis.net/citygml/2.0"
  xmlns:bldg="http://www.opengis.net/citygml/building/2.0"
  xmlns:dem="http://www.opengis.net/citygml/relief/2.0"
  xmlns:frn="http://www.opengis.net/citygml/cityfurniture/2.0"
  xmlns:grp="http://www.opengis.net/citygml/cityobjectgroup/2.0"
  xmlns:gml="http://www.opengis.net/gml"
  xmlns:xlink="http://www.w3.org/1999/xlink">
<core:cityObjectMember><bldg:Building gml:id="b"><bldg:lod2Solid><gml:Solid><gml:exterior><gml:CompositeSurface>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:pos>0 8 0</gml:pos><gml:pos>10 8 0</gml:pos><gml:pos>10 0 0</gml:pos><gml:pos>0 0 0</gml:pos><gml:pos>0 8 0</gml:pos></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:coordinates>0,0,6 10,0,6 10,8,6 0,8,6 0,0,6</gml:coordinates></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:coordinates cs=";" ts="|">0;8;0|0;0;0|0;0;6|0;8;6|0;8;0</gml:coordinates></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:Ring><gml:curveMember><gml:LineString><gml:posList>0 0 0 10 0 0 10 0 6</gml:posList></gml:LineString></gml:curveMember><gml:curveMember><gml:OrientableCurve orientation="-"><gml:baseCurve><gml:Curve><gml:segments><gml:LineStringSegment><gml:posList>0 0 0 0 0 6 10 0 6</gml:posList></gml:LineStringSegment></gml:segments></gml:Curve></gml:baseCurve></gml:OrientableCurve></gml:curveMember></gml:Ring></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:pointProperty><gml:Point><gml:pos>10 0 0</gml:pos></gml:Point></gml:pointProperty><gml:pointProperty><gml:Point><gml:pos>10 8 0</gml:pos></gml:Point></gml:pointProperty><gml:pointProperty><gml:Point><gml:pos>10 8 6</gml:pos></gml:Point></gml:pointProperty><gml:pointProperty><gml:Point><gml:pos>10 0 6</gml:pos></gml:Point></gml:pointProperty><gml:pointProperty><gml:Point><gml:pos>10 0 0</gml:pos></gml:Point></gml:pointProperty></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>10 8 0 0 8 0<!-- 1 2 3 --> <![CDATA[0 8 6 10 8 6 10 8 0]]></gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:CompositeSurface></gml:exterior></gml:Solid></bldg:lod2Solid></bldg:Building></core:cityObjectMember>
</core:CityModel>
