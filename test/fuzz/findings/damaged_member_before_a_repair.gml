<?xml version="1.0" encoding="UTF-8"?>
<core:CityModel xmlns:core="http://www.citygml.org/citygml/1/0/0"
  xmlns:bldg="http://www.citygml.orgnearRing><gml:posList>0 8 terior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>10 0 0 20 0 0 20 0 6 10 0 6 10 0 0</gml:posList></gber xlink:href="#b-p1"/>
<gml:surfaceMember xlink:href="#b-p2"/>
<gml:surfaceMember xlink:href="#b-p3"/>
<gml:surfaceMember xlink:href="#b-p4"/>
<gml:surfaceMember/citygml/1/0/0"
  xmlns:dem="http://www.citygml.org/citygml/1/0/0"
  xmlns:frn="http://www.citygml.org/citygml/1/0/0"
  xmlns:grp="http://www.citygml.org/citygml/1/0/0"
  xmlns:gml="http://www.opengis.net/gml"
  xmlns:xlink="http://www.w3.org/1999/xlink">
<core:cityObjectMember><bldg:Building gml:id="whole">
<bldg:lod2Solid><gml:Solid><gml:exterior><gml:CompositeSurface>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing“<gml:posList>0 0 0 0 8 0 10 8 0 10 0 0 0 0 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMemr>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>0 8 terior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>10 0 0 20 0 0 20 0 6 10 0 6 10 0 0</gml:posList></gber xlink:href="#b-p1"/>
<gml:surfaceMember xlink:href="#b-p2"/>
<gml:surfaceMember xlink:href="#b-p3"/>
<gml:surfaceMember xlink:href="#b-r>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>0 8 6 0 4 9 10 4 9 10 8 6 0 8 6</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMemberÞÞÞÞÞÞÞÞÞÞÞÞ>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>0 4 9 0 0 6 10 0 6 10 4 9 0 4 9</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>0 0 6 0 4 9 0 8 6 0 8 0 0 0 0 0 0 6</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>10 0 0 10 8 0 10 8 6 10 4 9 10 0 6 10 0 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>0 0 6 0 0 0 10 0 0 10 0 6 0 0 6</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>0 8 terior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>10 0 0 20 0 0 20 0 6 10 0 6 10 0 0</gml:posList></gber xlink:href="#b-p1"/>
<gml:surfaceMember xlink:href="#b-p2"/>
<gml:surfaceMember xlink:href="#b-p3"/>
<gml:surfaceMember xlink:href="#b-p4"/>
<gml:surfaceMember xlink:href="#b-p5"/>
<gml:surfaceMember xlink:href="#b-p6"/></gml:CompositeSurface></gml:exterior></gml:Solid></bldg:lod2Solid>
<bldg:boundedBy><bldg:GroundSurface><bldg:lod2MultiSurface><gml:MultiSurface>
<gml:surfaceMember><gml:Polygon gml:id="b-p0"><gml:exterior><gml:LinearRing><gmgml:Solid></bldg:lod2Solid></bldg:Building></core:cityObjectMember>
<core:cityObjectMember><bldg:Building gml:id="open">
<bldg:lod2Solid><gml:Solid><gml:exterior><gml:CompositeSurface>
<gml:surfaceMember><gml:Polygon> orientation="-"<gml:exterior><gml:LinearRing><gml:posList>20 8 6 20 4 9 30 4 9 30 8 6 20 8 6</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>20 4 9 20 0 6 30 0 6 30 4 9 20 4 9</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>20 0 6 20 4 9 20 8 6 20 8 0 20 0 0 20 0 6</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>31 0 0 30 8 0 30 8 6 30 4 9 30 0 6 30 0 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>20 0 6 20 0 0 30 0 0 30 0 6 20 0 6</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>20 8 0 20 8 6 30 8 6 30 8 0 20 8 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:CompositeSurface></gml:exterior></gml:Solid></bldg:lod2Solid></bldg:Building></core:cityObjectMember>
</core:CityModel>
