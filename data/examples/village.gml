<?xml version="1.0" encoding="UTF-8"?>
<core:CityModel xmlns:core="http://www.opengis.net/citygml/2.0"
  xmlns:bldg="http://www.opengis.net/citygml/building/2.0"
  xmlns:dem="http://www.opengis.net/citygml/relief/2.0"
  xmlns:frn="http://www.opengis.net/citygml/cityfurniture/2.0"
  xmlns:grp="http://www.opengis.net/citygml/cityobjectgroup/2.0"
  xmlns:gml="http://www.opengis.net/gml"
  xmlns:xlink="http://www.w3.org/1999/xlink">
<gml:boundedBy><gml:Envelope srsName="urn:ogc:def:crs:EPSG::7415"><gml:lowerCorner>0 0 0</gml:lowerCorner><gml:upperCorner>0 0 0</gml:upperCorner></gml:Envelope></gml:boundedBy>
<core:cityObjectMember><bldg:Building gml:id="house-1">
<bldg:lod2Solid><gml:Solid><gml:exterior><gml:CompositeSurface>
<gml:surfaceMember xlink:href="#house-1-p0"/>
<gml:surfaceMember xlink:href="#house-1-p1"/>
<gml:surfaceMember xlink:href="#house-1-p2"/>
<gml:surfaceMember xlink:href="#house-1-p3"/>
<gml:surfaceMember xlink:href="#house-1-p4"/>
<gml:surfaceMember xlink:href="#house-1-p5"/>
<gml:surfaceMember xlink:href="#house-1-p6"/></gml:CompositeSurface></gml:exterior></gml:Solid></bldg:lod2Solid>
<bldg:boundedBy><bldg:GroundSurface><bldg:lod2MultiSurface><gml:MultiSurface>
<gml:surfaceMember><gml:Polygon gml:id="house-1-p0"><gml:exterior><gml:LinearRing><gml:posList>85000 446000 0 85000 446008 0 85010 446008 0 85010 446000 0 85000 446000 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:MultiSurface></bldg:lod2MultiSurface></bldg:GroundSurface></bldg:boundedBy>
<bldg:boundedBy><bldg:RoofSurface><bldg:lod2MultiSurface><gml:MultiSurface>
<gml:surfaceMember><gml:Polygon gml:id="house-1-p1"><gml:exterior><gml:LinearRing><gml:posList>85000 446008 4 85000 446004 7 85010 446004 7 85010 446008 4 85000 446008 4</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:MultiSurface></bldg:lod2MultiSurface></bldg:RoofSurface></bldg:boundedBy>
<bldg:boundedBy><bldg:RoofSurface><bldg:lod2MultiSurface><gml:MultiSurface>
<gml:surfaceMember><gml:Polygon gml:id="house-1-p2"><gml:exterior><gml:LinearRing><gml:posList>85000 446004 7 85000 446000 4 85010 446000 4 85010 446004 7 85000 446004 7</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:MultiSurface></bldg:lod2MultiSurface></bldg:RoofSurface></bldg:boundedBy>
<bldg:boundedBy><bldg:WallSurface><bldg:lod2MultiSurface><gml:MultiSurface>
<gml:surfaceMember><gml:Polygon gml:id="house-1-p3"><gml:exterior><gml:LinearRing><gml:posList>85000 446000 4 85000 446004 7 85000 446008 4 85000 446008 0 85000 446000 0 85000 446000 4</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:MultiSurface></bldg:lod2MultiSurface></bldg:WallSurface></bldg:boundedBy>
<bldg:boundedBy><bldg:WallSurface><bldg:lod2MultiSurface><gml:MultiSurface>
<gml:surfaceMember><gml:Polygon gml:id="house-1-p4"><gml:exterior><gml:LinearRing><gml:posList>85010 446000 0 85010 446008 0 85010 446008 4 85010 446004 7 85010 446000 4 85010 446000 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:MultiSurface></bldg:lod2MultiSurface></bldg:WallSurface></bldg:boundedBy>
<bldg:boundedBy><bldg:WallSurface><bldg:lod2MultiSurface><gml:MultiSurface>
<gml:surfaceMember><gml:Polygon gml:id="house-1-p5"><gml:exterior><gml:LinearRing><gml:posList>85000 446000 4 85000 446000 0 85010 446000 0 85010 446000 4 85000 446000 4</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:MultiSurface></bldg:lod2MultiSurface></bldg:WallSurface></bldg:boundedBy>
<bldg:boundedBy><bldg:WallSurface><bldg:lod2MultiSurface><gml:MultiSurface>
<gml:surfaceMember><gml:Polygon gml:id="house-1-p6"><gml:exterior><gml:LinearRing><gml:posList>85000 446008 0 85000 446008 4 85010 446008 4 85010 446008 0 85000 446008 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:MultiSurface></bldg:lod2MultiSurface></bldg:WallSurface></bldg:boundedBy></bldg:Building></core:cityObjectMember>
<core:cityObjectMember><bldg:Building gml:id="house-2">
<bldg:consistsOfBuildingPart><bldg:BuildingPart gml:id="house-2-0">
<bldg:lod2Solid><gml:Solid><gml:exterior><gml:CompositeSurface>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85019 446000 0 85019 446008 0 85029 446008 0 85029 446000 0 85019 446000 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85019 446008 4 85019 446004 7 85029 446004 7 85029 446008 4 85019 446008 4</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85019 446004 7 85019 446000 4 85029 446000 4 85029 446004 7 85019 446004 7</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85019 446000 4 85019 446004 7 85019 446008 4 85019 446008 0 85019 446000 0 85019 446000 4</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85029 446000 0 85029 446008 0 85029 446008 4 85029 446004 7 85029 446000 4 85029 446000 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85019 446000 4 85019 446000 0 85029 446000 0 85029 446000 4 85019 446000 4</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85019 446008 0 85019 446008 4 85029 446008 4 85029 446008 0 85019 446008 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:CompositeSurface></gml:exterior></gml:Solid></bldg:lod2Solid></bldg:BuildingPart></bldg:consistsOfBuildingPart>
<bldg:consistsOfBuildingPart><bldg:BuildingPart gml:id="house-2-1">
<bldg:lod2Solid><gml:Solid><gml:exterior><gml:CompositeSurface>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85029 446006.5 0 85033 446006.5 0 85033 446001.5 0 85029 446001.5 0 85029 446006.5 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85029 446001.5 3 85033 446001.5 3 85033 446006.5 3 85029 446006.5 3 85029 446001.5 3</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85029 446006.5 0 85029 446001.5 0 85029 446001.5 3 85029 446006.5 3 85029 446006.5 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85029 446001.5 0 85033 446001.5 0 85033 446001.5 3 85029 446001.5 3 85029 446001.5 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85033 446001.5 0 85033 446006.5 0 85033 446006.5 3 85033 446001.5 3 85033 446001.5 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85033 446006.5 0 85029 446006.5 0 85029 446006.5 3 85033 446006.5 3 85033 446006.5 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:CompositeSurface></gml:exterior></gml:Solid></bldg:lod2Solid></bldg:BuildingPart></bldg:consistsOfBuildingPart></bldg:Building></core:cityObjectMember>
<core:cityObjectMember><bldg:Building gml:id="house-3">
<bldg:consistsOfBuildingPart><bldg:BuildingPart gml:id="house-3-0">
<bldg:lod2Solid><gml:Solid><gml:exterior><gml:CompositeSurface>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85038 446000 0 85038 446008 0 85047 446008 0 85047 446000 0 85038 446000 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85038 446008 4 85038 446004 7 85047 446004 7 85047 446008 4 85038 446008 4</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85038 446004 7 85038 446000 4 85047 446000 4 85047 446004 7 85038 446004 7</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85038 446000 4 85038 446004 7 85038 446008 4 85038 446008 0 85038 446000 0 85038 446000 4</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85047 446000 0 85047 446008 0 85047 446008 4 85047 446004 7 85047 446000 4 85047 446000 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85038 446000 4 85038 446000 0 85047 446000 0 85047 446000 4 85038 446000 4</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85038 446008 0 85038 446008 4 85047 446008 4 85047 446008 0 85038 446008 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:CompositeSurface></gml:exterior></gml:Solid></bldg:lod2Solid></bldg:BuildingPart></bldg:consistsOfBuildingPart>
<bldg:consistsOfBuildingPart><bldg:BuildingPart gml:id="house-3-1">
<bldg:lod2Solid><gml:Solid><gml:exterior><gml:CompositeSurface>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85046.1 446006.5 0 85050.1 446006.5 0 85050.1 446001.5 0 85046.1 446001.5 0 85046.1 446006.5 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85046.1 446001.5 3 85050.1 446001.5 3 85050.1 446006.5 3 85046.1 446006.5 3 85046.1 446001.5 3</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85046.1 446006.5 0 85046.1 446001.5 0 85046.1 446001.5 3 85046.1 446006.5 3 85046.1 446006.5 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85046.1 446001.5 0 85050.1 446001.5 0 85050.1 446001.5 3 85046.1 446001.5 3 85046.1 446001.5 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85050.1 446001.5 0 85050.1 446006.5 0 85050.1 446006.5 3 85050.1 446001.5 3 85050.1 446001.5 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85050.1 446006.5 0 85046.1 446006.5 0 85046.1 446006.5 3 85050.1 446006.5 3 85050.1 446006.5 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:CompositeSurface></gml:exterior></gml:Solid></bldg:lod2Solid></bldg:BuildingPart></bldg:consistsOfBuildingPart></bldg:Building></core:cityObjectMember>
<core:cityObjectMember><bldg:Building gml:id="house-4">
<bldg:lod2Solid><gml:Solid><gml:exterior><gml:CompositeSurface>
<gml:surfaceMember xlink:href="#house-4-p0"/>
<gml:surfaceMember xlink:href="#house-4-p1"/>
<gml:surfaceMember xlink:href="#house-4-p2"/>
<gml:surfaceMember xlink:href="#house-4-p3"/>
<gml:surfaceMember xlink:href="#house-4-p4"/>
<gml:surfaceMember xlink:href="#house-4-p5"/>
<gml:surfaceMember xlink:href="#house-4-p6"/></gml:CompositeSurface></gml:exterior></gml:Solid></bldg:lod2Solid>
<bldg:boundedBy><bldg:GroundSurface><bldg:lod2MultiSurface><gml:MultiSurface>
<gml:surfaceMember><gml:Polygon gml:id="house-4-p0"><gml:exterior><gml:LinearRing><gml:posList>85057 446000 0 85057 446008 0 85067 446008 0 85067 446000 0 85057 446000 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:MultiSurface></bldg:lod2MultiSurface></bldg:GroundSurface></bldg:boundedBy>
<bldg:boundedBy><bldg:RoofSurface><bldg:lod2MultiSurface><gml:MultiSurface>
<gml:surfaceMember><gml:Polygon gml:id="house-4-p1"><gml:exterior><gml:LinearRing><gml:posList>85057 446008 4 85057 446004 7 85067 446004 7 85067 446008 4 85057 446008 4</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:MultiSurface></bldg:lod2MultiSurface></bldg:RoofSurface></bldg:boundedBy>
<bldg:boundedBy><bldg:RoofSurface><bldg:lod2MultiSurface><gml:MultiSurface>
<gml:surfaceMember><gml:Polygon gml:id="house-4-p2"><gml:exterior><gml:LinearRing><gml:posList>85057 446004 7 85057 446000 4 85067 446000 4 85067 446004 7 85057 446004 7</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:MultiSurface></bldg:lod2MultiSurface></bldg:RoofSurface></bldg:boundedBy>
<bldg:boundedBy><bldg:WallSurface><bldg:lod2MultiSurface><gml:MultiSurface>
<gml:surfaceMember><gml:Polygon gml:id="house-4-p3"><gml:exterior><gml:LinearRing><gml:posList>85057 446000 4 85057 446004 7 85057 446008 4 85057 446008 0 85057 446000 0 85057 446000 4</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:MultiSurface></bldg:lod2MultiSurface></bldg:WallSurface></bldg:boundedBy>
<bldg:boundedBy><bldg:WallSurface><bldg:lod2MultiSurface><gml:MultiSurface>
<gml:surfaceMember><gml:Polygon gml:id="house-4-p4"><gml:exterior><gml:LinearRing><gml:posList>85067 446000 0 85067 446008 0 85067 446008 4 85067 446004 7 85067 446000 4 85067 446000 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:MultiSurface></bldg:lod2MultiSurface></bldg:WallSurface></bldg:boundedBy>
<bldg:boundedBy><bldg:WallSurface><bldg:lod2MultiSurface><gml:MultiSurface>
<gml:surfaceMember><gml:Polygon gml:id="house-4-p5"><gml:exterior><gml:LinearRing><gml:posList>85057 446000 4 85057 446000 0 85067 446000 0 85067 446000 4 85057 446000 4</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:MultiSurface></bldg:lod2MultiSurface></bldg:WallSurface></bldg:boundedBy>
<bldg:boundedBy><bldg:WallSurface><bldg:lod2MultiSurface><gml:MultiSurface>
<gml:surfaceMember><gml:Polygon gml:id="house-4-p6"><gml:exterior><gml:LinearRing><gml:posList>85057 446008 0 85057 446008 4 85067 446008 4 85067 446008 0 85057 446008 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:MultiSurface></bldg:lod2MultiSurface></bldg:WallSurface></bldg:boundedBy></bldg:Building></core:cityObjectMember>
<core:cityObjectMember><bldg:Building gml:id="house-5">
<bldg:consistsOfBuildingPart><bldg:BuildingPart gml:id="house-5-0">
<bldg:lod2Solid><gml:Solid><gml:exterior><gml:CompositeSurface>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85076 446000 0 85076 446008 0 85088 446008 0 85088 446000 0 85076 446000 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85076 446008 4 85076 446004 7 85088 446004 7 85088 446008 4 85076 446008 4</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85076 446004 7 85076 446000 4 85088 446000 4 85088 446004 7 85076 446004 7</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85076 446000 4 85076 446004 7 85076 446008 4 85076 446008 0 85076 446000 0 85076 446000 4</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85088 446000 0 85088 446008 0 85088 446008 4 85088 446004 7 85088 446000 4 85088 446000 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85076 446000 4 85076 446000 0 85088 446000 0 85088 446000 4 85076 446000 4</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85076 446008 0 85076 446008 4 85088 446008 4 85088 446008 0 85076 446008 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:CompositeSurface></gml:exterior></gml:Solid></bldg:lod2Solid></bldg:BuildingPart></bldg:consistsOfBuildingPart>
<bldg:consistsOfBuildingPart><bldg:BuildingPart gml:id="house-5-1">
<bldg:lod2Solid><gml:Solid><gml:exterior><gml:CompositeSurface>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85088 446006.5 0 85092 446006.5 0 85092 446001.5 0 85088 446001.5 0 85088 446006.5 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85088 446001.5 3 85092 446001.5 3 85092 446006.5 3 85088 446006.5 3 85088 446001.5 3</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85088 446006.5 0 85088 446001.5 0 85088 446001.5 3 85088 446006.5 3 85088 446006.5 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85088 446001.5 0 85092 446001.5 0 85092 446001.5 3 85088 446001.5 3 85088 446001.5 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85092 446001.5 0 85092 446006.5 0 85092 446006.5 3 85092 446001.5 3 85092 446001.5 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85092 446006.5 0 85088 446006.5 0 85088 446006.5 3 85092 446006.5 3 85092 446006.5 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:CompositeSurface></gml:exterior></gml:Solid></bldg:lod2Solid></bldg:BuildingPart></bldg:consistsOfBuildingPart></bldg:Building></core:cityObjectMember>
<core:cityObjectMember><bldg:Building gml:id="house-6">
<bldg:lod2Solid><gml:Solid><gml:exterior><gml:CompositeSurface>
<gml:surfaceMember xlink:href="#house-6-p0"/>
<gml:surfaceMember xlink:href="#house-6-p1"/>
<gml:surfaceMember xlink:href="#house-6-p2"/>
<gml:surfaceMember xlink:href="#house-6-p3"/>
<gml:surfaceMember xlink:href="#house-6-p4"/>
<gml:surfaceMember xlink:href="#house-6-p5"/>
<gml:surfaceMember xlink:href="#house-6-p6"/></gml:CompositeSurface></gml:exterior></gml:Solid></bldg:lod2Solid>
<bldg:boundedBy><bldg:GroundSurface><bldg:lod2MultiSurface><gml:MultiSurface>
<gml:surfaceMember><gml:Polygon gml:id="house-6-p0"><gml:exterior><gml:LinearRing><gml:posList>85095 446000 0 85095 446008 0 85104 446008 0 85104 446000 0 85095 446000 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:MultiSurface></bldg:lod2MultiSurface></bldg:GroundSurface></bldg:boundedBy>
<bldg:boundedBy><bldg:RoofSurface><bldg:lod2MultiSurface><gml:MultiSurface>
<gml:surfaceMember><gml:Polygon gml:id="house-6-p1"><gml:exterior><gml:LinearRing><gml:posList>85095 446008 4 85095 446004 7 85104 446004 7 85104 446008 4 85095 446008 4</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:MultiSurface></bldg:lod2MultiSurface></bldg:RoofSurface></bldg:boundedBy>
<bldg:boundedBy><bldg:RoofSurface><bldg:lod2MultiSurface><gml:MultiSurface>
<gml:surfaceMember><gml:Polygon gml:id="house-6-p2"><gml:exterior><gml:LinearRing><gml:posList>85095 446004 7 85095 446000 4 85104 446000 4 85104 446004 7 85095 446004 7</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:MultiSurface></bldg:lod2MultiSurface></bldg:RoofSurface></bldg:boundedBy>
<bldg:boundedBy><bldg:WallSurface><bldg:lod2MultiSurface><gml:MultiSurface>
<gml:surfaceMember><gml:Polygon gml:id="house-6-p3"><gml:exterior><gml:LinearRing><gml:posList>85095 446000 4 85095 446004 7 85095 446008 4 85095 446008 0 85095 446000 0 85095 446000 4</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:MultiSurface></bldg:lod2MultiSurface></bldg:WallSurface></bldg:boundedBy>
<bldg:boundedBy><bldg:WallSurface><bldg:lod2MultiSurface><gml:MultiSurface>
<gml:surfaceMember><gml:Polygon gml:id="house-6-p4"><gml:exterior><gml:LinearRing><gml:posList>85104 446000 0 85104 446008 0 85104 446008 4 85104 446004 7 85104 446000 4 85104 446000 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:MultiSurface></bldg:lod2MultiSurface></bldg:WallSurface></bldg:boundedBy>
<bldg:boundedBy><bldg:WallSurface><bldg:lod2MultiSurface><gml:MultiSurface>
<gml:surfaceMember><gml:Polygon gml:id="house-6-p5"><gml:exterior><gml:LinearRing><gml:posList>85095 446000 4 85095 446000 0 85104 446000 0 85104 446000 4 85095 446000 4</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:MultiSurface></bldg:lod2MultiSurface></bldg:WallSurface></bldg:boundedBy>
<bldg:boundedBy><bldg:WallSurface><bldg:lod2MultiSurface><gml:MultiSurface>
<gml:surfaceMember><gml:Polygon gml:id="house-6-p6"><gml:exterior><gml:LinearRing><gml:posList>85095 446008 0 85095 446008 4 85104 446008 4 85104 446008 0 85095 446008 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:MultiSurface></bldg:lod2MultiSurface></bldg:WallSurface></bldg:boundedBy></bldg:Building></core:cityObjectMember>
<core:cityObjectMember><bldg:Building gml:id="house-7">
<bldg:lod2Solid><gml:Solid><gml:exterior><gml:CompositeSurface>
<gml:surfaceMember xlink:href="#house-7-p0"/>
<gml:surfaceMember xlink:href="#house-7-p1"/>
<gml:surfaceMember xlink:href="#house-7-p2"/>
<gml:surfaceMember xlink:href="#house-7-p3"/>
<gml:surfaceMember xlink:href="#house-7-p4"/>
<gml:surfaceMember xlink:href="#house-7-p5"/>
<gml:surfaceMember xlink:href="#house-7-p6"/></gml:CompositeSurface></gml:exterior></gml:Solid></bldg:lod2Solid>
<bldg:boundedBy><bldg:GroundSurface><bldg:lod2MultiSurface><gml:MultiSurface>
<gml:surfaceMember><gml:Polygon gml:id="house-7-p0"><gml:exterior><gml:LinearRing><gml:posList>85002.5 446021 0 85002.5 446029 0 85012.5 446029 0 85012.5 446021 0 85002.5 446021 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:MultiSurface></bldg:lod2MultiSurface></bldg:GroundSurface></bldg:boundedBy>
<bldg:boundedBy><bldg:RoofSurface><bldg:lod2MultiSurface><gml:MultiSurface>
<gml:surfaceMember><gml:Polygon gml:id="house-7-p1"><gml:exterior><gml:LinearRing><gml:posList>85002.5 446029 6 85002.5 446025 9 85012.5 446025 9 85012.5 446029 6 85002.5 446029 6</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:MultiSurface></bldg:lod2MultiSurface></bldg:RoofSurface></bldg:boundedBy>
<bldg:boundedBy><bldg:RoofSurface><bldg:lod2MultiSurface><gml:MultiSurface>
<gml:surfaceMember><gml:Polygon gml:id="house-7-p2"><gml:exterior><gml:LinearRing><gml:posList>85002.5 446025 9 85002.5 446021 6 85012.5 446021 6 85012.5 446025 9 85002.5 446025 9</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:MultiSurface></bldg:lod2MultiSurface></bldg:RoofSurface></bldg:boundedBy>
<bldg:boundedBy><bldg:WallSurface><bldg:lod2MultiSurface><gml:MultiSurface>
<gml:surfaceMember><gml:Polygon gml:id="house-7-p3"><gml:exterior><gml:LinearRing><gml:posList>85002.5 446021 6 85002.5 446025 9 85002.5 446029 6 85002.5 446029 0 85002.5 446021 0 85002.5 446021 6</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:MultiSurface></bldg:lod2MultiSurface></bldg:WallSurface></bldg:boundedBy>
<bldg:boundedBy><bldg:WallSurface><bldg:lod2MultiSurface><gml:MultiSurface>
<gml:surfaceMember><gml:Polygon gml:id="house-7-p4"><gml:exterior><gml:LinearRing><gml:posList>85012.5 446021 0 85012.5 446029 0 85012.5 446029 6 85012.5 446025 9 85012.5 446021 6 85012.5 446021 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:MultiSurface></bldg:lod2MultiSurface></bldg:WallSurface></bldg:boundedBy>
<bldg:boundedBy><bldg:WallSurface><bldg:lod2MultiSurface><gml:MultiSurface>
<gml:surfaceMember><gml:Polygon gml:id="house-7-p5"><gml:exterior><gml:LinearRing><gml:posList>85002.5 446021 6 85002.5 446021 0 85012.5 446021 0 85012.5 446021 6 85002.5 446021 6</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:MultiSurface></bldg:lod2MultiSurface></bldg:WallSurface></bldg:boundedBy>
<bldg:boundedBy><bldg:WallSurface><bldg:lod2MultiSurface><gml:MultiSurface>
<gml:surfaceMember><gml:Polygon gml:id="house-7-p6"><gml:exterior><gml:LinearRing><gml:posList>85002.5 446029 0 85002.5 446029 6 85012.5 446029 6 85012.5 446029 0 85002.5 446029 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:MultiSurface></bldg:lod2MultiSurface></bldg:WallSurface></bldg:boundedBy></bldg:Building></core:cityObjectMember>
<core:cityObjectMember><bldg:Building gml:id="house-8">
<bldg:consistsOfBuildingPart><bldg:BuildingPart gml:id="house-8-0">
<bldg:lod2Solid><gml:Solid><gml:exterior><gml:CompositeSurface>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85021.5 446021 0 85021.5 446029 0 85030.5 446029 0 85030.5 446021 0 85021.5 446021 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85021.5 446029 4 85021.5 446025 7 85030.5 446025 7 85030.5 446029 4 85021.5 446029 4</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85021.5 446025 7 85021.5 446021 4 85030.5 446021 4 85030.5 446025 7 85021.5 446025 7</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85021.5 446021 4 85021.5 446025 7 85021.5 446029 4 85021.5 446029 0 85021.5 446021 0 85021.5 446021 4</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85030.5 446021 0 85030.5 446029 0 85030.5 446029 4 85030.5 446025 7 85030.5 446021 4 85030.5 446021 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85021.5 446021 4 85021.5 446021 0 85030.5 446021 0 85030.5 446021 4 85021.5 446021 4</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85021.5 446029 0 85021.5 446029 4 85030.5 446029 4 85030.5 446029 0 85021.5 446029 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:CompositeSurface></gml:exterior></gml:Solid></bldg:lod2Solid></bldg:BuildingPart></bldg:consistsOfBuildingPart>
<bldg:consistsOfBuildingPart><bldg:BuildingPart gml:id="house-8-1">
<bldg:lod2Solid><gml:Solid><gml:exterior><gml:CompositeSurface>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85030.5 446027.5 0 85034.5 446027.5 0 85034.5 446022.5 0 85030.5 446022.5 0 85030.5 446027.5 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85030.5 446022.5 3 85034.5 446022.5 3 85034.5 446027.5 3 85030.5 446027.5 3 85030.5 446022.5 3</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85030.5 446027.5 0 85030.5 446022.5 0 85030.5 446022.5 3 85030.5 446027.5 3 85030.5 446027.5 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85030.5 446022.5 0 85034.5 446022.5 0 85034.5 446022.5 3 85030.5 446022.5 3 85030.5 446022.5 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85034.5 446022.5 0 85034.5 446027.5 0 85034.5 446027.5 3 85034.5 446022.5 3 85034.5 446022.5 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85034.5 446027.5 0 85030.5 446027.5 0 85030.5 446027.5 3 85034.5 446027.5 3 85034.5 446027.5 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:CompositeSurface></gml:exterior></gml:Solid></bldg:lod2Solid></bldg:BuildingPart></bldg:consistsOfBuildingPart></bldg:Building></core:cityObjectMember>
<core:cityObjectMember><bldg:Building gml:id="house-9">
<bldg:lod2Solid><gml:Solid><gml:exterior><gml:CompositeSurface>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85040.5 446021 0 85040.5 446029 0 85049.5 446029 0 85049.5 446021 0 85040.5 446021 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85040.5 446025 9 85040.5 446021 6 85049.5 446021 6 85049.5 446025 9 85040.5 446025 9</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85040.5 446021 6 85040.5 446025 9 85040.5 446029 6 85040.5 446029 0 85040.5 446021 0 85040.5 446021 6</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85049.5 446021 0 85049.5 446029 0 85049.5 446029 6 85049.5 446025 9 85049.5 446021 6 85049.5 446021 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85040.5 446021 6 85040.5 446021 0 85049.5 446021 0 85049.5 446021 6 85040.5 446021 6</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85040.5 446029 0 85040.5 446029 6 85049.5 446029 6 85049.5 446029 0 85040.5 446029 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:CompositeSurface></gml:exterior></gml:Solid></bldg:lod2Solid></bldg:Building></core:cityObjectMember>
<core:cityObjectMember><bldg:Building gml:id="house-10">
<bldg:lod2Solid><gml:Solid><gml:exterior><gml:CompositeSurface>
<gml:surfaceMember xlink:href="#house-10-p0"/>
<gml:surfaceMember xlink:href="#house-10-p1"/>
<gml:surfaceMember xlink:href="#house-10-p2"/>
<gml:surfaceMember xlink:href="#house-10-p3"/>
<gml:surfaceMember xlink:href="#house-10-p4"/>
<gml:surfaceMember xlink:href="#house-10-p5"/>
<gml:surfaceMember xlink:href="#house-10-p6"/></gml:CompositeSurface></gml:exterior></gml:Solid></bldg:lod2Solid>
<bldg:boundedBy><bldg:GroundSurface><bldg:lod2MultiSurface><gml:MultiSurface>
<gml:surfaceMember><gml:Polygon gml:id="house-10-p0"><gml:exterior><gml:LinearRing><gml:posList>85059.5 446021 0 85059.5 446029 0 85068.5 446029 0 85068.5 446021 0 85059.5 446021 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:MultiSurface></bldg:lod2MultiSurface></bldg:GroundSurface></bldg:boundedBy>
<bldg:boundedBy><bldg:RoofSurface><bldg:lod2MultiSurface><gml:MultiSurface>
<gml:surfaceMember><gml:Polygon gml:id="house-10-p1"><gml:exterior><gml:LinearRing><gml:posList>85059.5 446029 4 85059.5 446025 7 85068.5 446025 7 85068.5 446029 4 85059.5 446029 4</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:MultiSurface></bldg:lod2MultiSurface></bldg:RoofSurface></bldg:boundedBy>
<bldg:boundedBy><bldg:RoofSurface><bldg:lod2MultiSurface><gml:MultiSurface>
<gml:surfaceMember><gml:Polygon gml:id="house-10-p2"><gml:exterior><gml:LinearRing><gml:posList>85059.5 446025 7 85059.5 446021 4 85068.5 446021 4 85068.5 446025 7 85059.5 446025 7</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:MultiSurface></bldg:lod2MultiSurface></bldg:RoofSurface></bldg:boundedBy>
<bldg:boundedBy><bldg:WallSurface><bldg:lod2MultiSurface><gml:MultiSurface>
<gml:surfaceMember><gml:Polygon gml:id="house-10-p3"><gml:exterior><gml:LinearRing><gml:posList>85059.5 446021 4 85059.5 446025 7 85059.5 446029 4 85059.5 446029 0 85059.5 446021 0 85059.5 446021 4</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:MultiSurface></bldg:lod2MultiSurface></bldg:WallSurface></bldg:boundedBy>
<bldg:boundedBy><bldg:WallSurface><bldg:lod2MultiSurface><gml:MultiSurface>
<gml:surfaceMember><gml:Polygon gml:id="house-10-p4"><gml:exterior><gml:LinearRing><gml:posList>85068.5 446021 0 85068.5 446029 0 85068.5 446029 4 85068.5 446025 7 85068.5 446021 4 85068.5 446021 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:MultiSurface></bldg:lod2MultiSurface></bldg:WallSurface></bldg:boundedBy>
<bldg:boundedBy><bldg:WallSurface><bldg:lod2MultiSurface><gml:MultiSurface>
<gml:surfaceMember><gml:Polygon gml:id="house-10-p5"><gml:exterior><gml:LinearRing><gml:posList>85059.5 446021 4 85059.5 446021 0 85068.5 446021 0 85068.5 446021 4 85059.5 446021 4</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:MultiSurface></bldg:lod2MultiSurface></bldg:WallSurface></bldg:boundedBy>
<bldg:boundedBy><bldg:WallSurface><bldg:lod2MultiSurface><gml:MultiSurface>
<gml:surfaceMember><gml:Polygon gml:id="house-10-p6"><gml:exterior><gml:LinearRing><gml:posList>85059.5 446029 0 85059.5 446029 4 85068.5 446029 4 85068.5 446029 0 85059.5 446029 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:MultiSurface></bldg:lod2MultiSurface></bldg:WallSurface></bldg:boundedBy></bldg:Building></core:cityObjectMember>
<core:cityObjectMember><bldg:Building gml:id="house-11">
<bldg:consistsOfBuildingPart><bldg:BuildingPart gml:id="house-11-0">
<bldg:lod2Solid><gml:Solid><gml:exterior><gml:CompositeSurface>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85078.5 446021 0 85078.5 446029 0 85087.5 446029 0 85087.5 446021 0 85078.5 446021 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85078.5 446029 4 85078.5 446025 7 85087.5 446025 7 85087.5 446029 4 85078.5 446029 4</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85078.5 446025 7 85078.5 446021 4 85087.5 446021 4 85087.5 446025 7 85078.5 446025 7</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85078.5 446021 4 85078.5 446025 7 85078.5 446029 4 85078.5 446029 0 85078.5 446021 0 85078.5 446021 4</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85087.5 446021 0 85087.5 446029 0 85087.5 446029 4 85087.5 446025 7 85087.5 446021 4 85087.5 446021 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85078.5 446021 4 85078.5 446021 0 85087.5 446021 0 85087.5 446021 4 85078.5 446021 4</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85078.5 446029 0 85078.5 446029 4 85087.5 446029 4 85087.5 446029 0 85078.5 446029 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:CompositeSurface></gml:exterior></gml:Solid></bldg:lod2Solid></bldg:BuildingPart></bldg:consistsOfBuildingPart>
<bldg:consistsOfBuildingPart><bldg:BuildingPart gml:id="house-11-1">
<bldg:lod2Solid><gml:Solid><gml:exterior><gml:CompositeSurface>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85087.5 446027.5 0 85091.5 446027.5 0 85091.5 446022.5 0 85087.5 446022.5 0 85087.5 446027.5 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85087.5 446022.5 3 85091.5 446022.5 3 85091.5 446027.5 3 85087.5 446027.5 3 85087.5 446022.5 3</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85087.5 446027.5 0 85087.5 446022.5 0 85087.5 446022.5 3 85087.5 446027.5 3 85087.5 446027.5 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85087.5 446022.5 0 85091.5 446022.5 0 85091.5 446022.5 3 85087.5 446022.5 3 85087.5 446022.5 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85091.5 446022.5 0 85091.5 446027.5 0 85091.5 446027.5 3 85091.5 446022.5 3 85091.5 446022.5 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85091.5 446027.5 0 85087.5 446027.5 0 85087.5 446027.5 3 85091.5 446027.5 3 85091.5 446027.5 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:CompositeSurface></gml:exterior></gml:Solid></bldg:lod2Solid></bldg:BuildingPart></bldg:consistsOfBuildingPart></bldg:Building></core:cityObjectMember>
<core:cityObjectMember><bldg:Building gml:id="house-12">
<bldg:lod2Solid><gml:Solid><gml:exterior><gml:CompositeSurface>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85097.5 446021 0 85097.5 446029 0 85109.5 446029 0 85109.5 446021 0 85097.5 446021 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85097.5 446029 6 85097.5 446025 9.12 85109.5 446025 9 85109.5 446029 6 85097.5 446029 6</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85097.5 446025 9.12 85097.5 446021 6 85109.5 446021 6 85109.5 446025 9 85097.5 446025 9.12</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85097.5 446021 6 85097.5 446025 9.12 85097.5 446029 6 85097.5 446029 0 85097.5 446021 0 85097.5 446021 6</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85109.5 446021 0 85109.5 446029 0 85109.5 446029 6 85109.5 446025 9 85109.5 446021 6 85109.5 446021 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85097.5 446021 6 85097.5 446021 0 85109.5 446021 0 85109.5 446021 6 85097.5 446021 6</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85097.5 446029 0 85097.5 446029 6 85109.5 446029 6 85109.5 446029 0 85097.5 446029 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:CompositeSurface></gml:exterior></gml:Solid></bldg:lod2Solid></bldg:Building></core:cityObjectMember>
<core:cityObjectMember><bldg:Building gml:id="house-13">
<bldg:lod2Solid><gml:Solid><gml:exterior><gml:CompositeSurface>
<gml:surfaceMember xlink:href="#house-13-p0"/>
<gml:surfaceMember xlink:href="#house-13-p1"/>
<gml:surfaceMember xlink:href="#house-13-p2"/>
<gml:surfaceMember xlink:href="#house-13-p3"/>
<gml:surfaceMember xlink:href="#house-13-p4"/>
<gml:surfaceMember xlink:href="#house-13-p5"/>
<gml:surfaceMember xlink:href="#house-13-p6"/></gml:CompositeSurface></gml:exterior></gml:Solid></bldg:lod2Solid>
<bldg:boundedBy><bldg:GroundSurface><bldg:lod2MultiSurface><gml:MultiSurface>
<gml:surfaceMember><gml:Polygon gml:id="house-13-p0"><gml:exterior><gml:LinearRing><gml:posList>85005 446042 0 85005 446050 0 85014 446050 0 85014 446042 0 85005 446042 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:MultiSurface></bldg:lod2MultiSurface></bldg:GroundSurface></bldg:boundedBy>
<bldg:boundedBy><bldg:RoofSurface><bldg:lod2MultiSurface><gml:MultiSurface>
<gml:surfaceMember><gml:Polygon gml:id="house-13-p1"><gml:exterior><gml:LinearRing><gml:posList>85005 446050 4 85005 446046 7 85014 446046 7 85014 446050 4 85005 446050 4</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:MultiSurface></bldg:lod2MultiSurface></bldg:RoofSurface></bldg:boundedBy>
<bldg:boundedBy><bldg:RoofSurface><bldg:lod2MultiSurface><gml:MultiSurface>
<gml:surfaceMember><gml:Polygon gml:id="house-13-p2"><gml:exterior><gml:LinearRing><gml:posList>85005 446046 7 85005 446042 4 85014 446042 4 85014 446046 7 85005 446046 7</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:MultiSurface></bldg:lod2MultiSurface></bldg:RoofSurface></bldg:boundedBy>
<bldg:boundedBy><bldg:WallSurface><bldg:lod2MultiSurface><gml:MultiSurface>
<gml:surfaceMember><gml:Polygon gml:id="house-13-p3"><gml:exterior><gml:LinearRing><gml:posList>85005 446042 4 85005 446046 7 85005 446050 4 85005 446050 0 85005 446042 0 85005 446042 4</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:MultiSurface></bldg:lod2MultiSurface></bldg:WallSurface></bldg:boundedBy>
<bldg:boundedBy><bldg:WallSurface><bldg:lod2MultiSurface><gml:MultiSurface>
<gml:surfaceMember><gml:Polygon gml:id="house-13-p4"><gml:exterior><gml:LinearRing><gml:posList>85014 446042 0 85014 446050 0 85014 446050 4 85014 446046 7 85014 446042 4 85014 446042 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:MultiSurface></bldg:lod2MultiSurface></bldg:WallSurface></bldg:boundedBy>
<bldg:boundedBy><bldg:WallSurface><bldg:lod2MultiSurface><gml:MultiSurface>
<gml:surfaceMember><gml:Polygon gml:id="house-13-p5"><gml:exterior><gml:LinearRing><gml:posList>85005 446042 4 85005 446042 0 85014 446042 0 85014 446042 4 85005 446042 4</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:MultiSurface></bldg:lod2MultiSurface></bldg:WallSurface></bldg:boundedBy>
<bldg:boundedBy><bldg:WallSurface><bldg:lod2MultiSurface><gml:MultiSurface>
<gml:surfaceMember><gml:Polygon gml:id="house-13-p6"><gml:exterior><gml:LinearRing><gml:posList>85005 446050 0 85005 446050 4 85014 446050 4 85014 446050 0 85005 446050 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:MultiSurface></bldg:lod2MultiSurface></bldg:WallSurface></bldg:boundedBy></bldg:Building></core:cityObjectMember>
<core:cityObjectMember><bldg:Building gml:id="house-14">
<bldg:consistsOfBuildingPart><bldg:BuildingPart gml:id="house-14-0">
<bldg:lod2Solid><gml:Solid><gml:exterior><gml:CompositeSurface>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85024 446042 0 85024 446050 0 85033 446050 0 85033 446042 0 85024 446042 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85024 446050 4 85024 446046 7 85033 446046 7 85033 446050 4 85024 446050 4</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85024 446046 7 85024 446042 4 85033 446042 4 85033 446046 7 85024 446046 7</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85024 446042 4 85024 446046 7 85024 446050 4 85024 446050 0 85024 446042 0 85024 446042 4</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85033 446042 0 85033 446050 0 85033 446050 4 85033 446046 7 85033 446042 4 85033 446042 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85024 446042 4 85024 446042 0 85033 446042 0 85033 446042 4 85024 446042 4</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85024 446050 0 85024 446050 4 85033 446050 4 85033 446050 0 85024 446050 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:CompositeSurface></gml:exterior></gml:Solid></bldg:lod2Solid></bldg:BuildingPart></bldg:consistsOfBuildingPart>
<bldg:consistsOfBuildingPart><bldg:BuildingPart gml:id="house-14-1">
<bldg:lod2Solid><gml:Solid><gml:exterior><gml:CompositeSurface>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85033 446048.5 0 85037 446048.5 0 85037 446043.5 0 85033 446043.5 0 85033 446048.5 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85033 446043.5 3 85037 446043.5 3 85037 446048.5 3 85033 446048.5 3 85033 446043.5 3</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85033 446048.5 0 85033 446043.5 0 85033 446043.5 3 85033 446048.5 3 85033 446048.5 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85033 446043.5 0 85037 446043.5 0 85037 446043.5 3 85033 446043.5 3 85033 446043.5 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85037 446043.5 0 85037 446048.5 0 85037 446048.5 3 85037 446043.5 3 85037 446043.5 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85037 446048.5 0 85033 446048.5 0 85033 446048.5 3 85037 446048.5 3 85037 446048.5 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:CompositeSurface></gml:exterior></gml:Solid></bldg:lod2Solid></bldg:BuildingPart></bldg:consistsOfBuildingPart></bldg:Building></core:cityObjectMember>
<core:cityObjectMember><bldg:Building gml:id="house-15">
<bldg:lod2Solid><gml:Solid><gml:exterior><gml:CompositeSurface>
<gml:surfaceMember xlink:href="#house-15-p0"/>
<gml:surfaceMember xlink:href="#house-15-p1"/>
<gml:surfaceMember xlink:href="#house-15-p2"/>
<gml:surfaceMember xlink:href="#house-15-p3"/>
<gml:surfaceMember xlink:href="#house-15-p4"/>
<gml:surfaceMember xlink:href="#house-15-p5"/>
<gml:surfaceMember xlink:href="#house-15-p6"/></gml:CompositeSurface></gml:exterior></gml:Solid></bldg:lod2Solid>
<bldg:boundedBy><bldg:GroundSurface><bldg:lod2MultiSurface><gml:MultiSurface>
<gml:surfaceMember><gml:Polygon gml:id="house-15-p0"><gml:exterior><gml:LinearRing><gml:posList>85043 446042 0 85043 446050 0 85053 446050 0 85053 446042 0 85043 446042 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:MultiSurface></bldg:lod2MultiSurface></bldg:GroundSurface></bldg:boundedBy>
<bldg:boundedBy><bldg:RoofSurface><bldg:lod2MultiSurface><gml:MultiSurface>
<gml:surfaceMember><gml:Polygon gml:id="house-15-p1"><gml:exterior><gml:LinearRing><gml:posList>85043 446050 6 85043 446046 9 85053 446046 9 85053 446050 6 85043 446050 6</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:MultiSurface></bldg:lod2MultiSurface></bldg:RoofSurface></bldg:boundedBy>
<bldg:boundedBy><bldg:RoofSurface><bldg:lod2MultiSurface><gml:MultiSurface>
<gml:surfaceMember><gml:Polygon gml:id="house-15-p2"><gml:exterior><gml:LinearRing><gml:posList>85043 446046 9 85043 446042 6 85053 446042 6 85053 446046 9 85043 446046 9</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:MultiSurface></bldg:lod2MultiSurface></bldg:RoofSurface></bldg:boundedBy>
<bldg:boundedBy><bldg:WallSurface><bldg:lod2MultiSurface><gml:MultiSurface>
<gml:surfaceMember><gml:Polygon gml:id="house-15-p3"><gml:exterior><gml:LinearRing><gml:posList>85043 446042 6 85043 446046 9 85043 446050 6 85043 446050 0 85043 446042 0 85043 446042 6</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:MultiSurface></bldg:lod2MultiSurface></bldg:WallSurface></bldg:boundedBy>
<bldg:boundedBy><bldg:WallSurface><bldg:lod2MultiSurface><gml:MultiSurface>
<gml:surfaceMember><gml:Polygon gml:id="house-15-p4"><gml:exterior><gml:LinearRing><gml:posList>85053 446042 0 85053 446050 0 85053 446050 6 85053 446046 9 85053 446042 6 85053 446042 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:MultiSurface></bldg:lod2MultiSurface></bldg:WallSurface></bldg:boundedBy>
<bldg:boundedBy><bldg:WallSurface><bldg:lod2MultiSurface><gml:MultiSurface>
<gml:surfaceMember><gml:Polygon gml:id="house-15-p5"><gml:exterior><gml:LinearRing><gml:posList>85043 446042 6 85043 446042 0 85053 446042 0 85053 446042 6 85043 446042 6</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:MultiSurface></bldg:lod2MultiSurface></bldg:WallSurface></bldg:boundedBy>
<bldg:boundedBy><bldg:WallSurface><bldg:lod2MultiSurface><gml:MultiSurface>
<gml:surfaceMember><gml:Polygon gml:id="house-15-p6"><gml:exterior><gml:LinearRing><gml:posList>85043 446050 0 85043 446050 6 85053 446050 6 85053 446050 0 85043 446050 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:MultiSurface></bldg:lod2MultiSurface></bldg:WallSurface></bldg:boundedBy></bldg:Building></core:cityObjectMember>
<core:cityObjectMember><bldg:Building gml:id="house-16">
<bldg:consistsOfBuildingPart><bldg:BuildingPart gml:id="house-16-0">
<bldg:lod2Solid><gml:Solid><gml:exterior><gml:CompositeSurface>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85062 446042 0 85062 446050 0 85071 446050 0 85071 446042 0 85062 446042 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85062 446050 4 85062 446046 7 85071 446046 7 85071 446050 4 85062 446050 4</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85062 446046 7 85062 446042 4 85071 446042 4 85071 446046 7 85062 446046 7</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85062 446042 4 85062 446046 7 85062 446050 4 85062 446050 0 85062 446042 0 85062 446042 4</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85071 446042 0 85071 446050 0 85071 446050 4 85071 446046 7 85071 446042 4 85071 446042 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85062 446042 4 85062 446042 0 85071 446042 0 85071 446042 4 85062 446042 4</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85062 446050 0 85062 446050 4 85071 446050 4 85071 446050 0 85062 446050 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:CompositeSurface></gml:exterior></gml:Solid></bldg:lod2Solid></bldg:BuildingPart></bldg:consistsOfBuildingPart>
<bldg:consistsOfBuildingPart><bldg:BuildingPart gml:id="house-16-1">
<bldg:lod2Solid><gml:Solid><gml:exterior><gml:CompositeSurface>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85070.98 446048.5 0 85074.98 446048.5 0 85074.98 446043.5 0 85070.98 446043.5 0 85070.98 446048.5 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85070.98 446043.5 3 85074.98 446043.5 3 85074.98 446048.5 3 85070.98 446048.5 3 85070.98 446043.5 3</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85070.98 446048.5 0 85070.98 446043.5 0 85070.98 446043.5 3 85070.98 446048.5 3 85070.98 446048.5 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85070.98 446043.5 0 85074.98 446043.5 0 85074.98 446043.5 3 85070.98 446043.5 3 85070.98 446043.5 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85074.98 446043.5 0 85074.98 446048.5 0 85074.98 446048.5 3 85074.98 446043.5 3 85074.98 446043.5 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85074.98 446048.5 0 85070.98 446048.5 0 85070.98 446048.5 3 85074.98 446048.5 3 85074.98 446048.5 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:CompositeSurface></gml:exterior></gml:Solid></bldg:lod2Solid></bldg:BuildingPart></bldg:consistsOfBuildingPart></bldg:Building></core:cityObjectMember>
<core:cityObjectMember><bldg:Building gml:id="house-17">
<bldg:consistsOfBuildingPart><bldg:BuildingPart gml:id="house-17-0">
<bldg:lod2Solid><gml:Solid><gml:exterior><gml:CompositeSurface>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85081 446042 0 85081 446050 0 85093 446050 0 85093 446042 0 85081 446042 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85081 446050 6 85081 446046 9 85093 446046 9 85093 446050 6 85081 446050 6</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85081 446046 9 85081 446042 6 85093 446042 6 85093 446046 9 85081 446046 9</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85081 446042 6 85081 446046 9 85081 446050 6 85081 446050 0 85081 446042 0 85081 446042 6</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85093 446042 0 85093 446050 0 85093 446050 6 85093 446046 9 85093 446042 6 85093 446042 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85081 446042 6 85081 446042 0 85093 446042 0 85093 446042 6 85081 446042 6</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85081 446050 0 85081 446050 6 85093 446050 6 85093 446050 0 85081 446050 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:CompositeSurface></gml:exterior></gml:Solid></bldg:lod2Solid></bldg:BuildingPart></bldg:consistsOfBuildingPart>
<bldg:consistsOfBuildingPart><bldg:BuildingPart gml:id="house-17-1">
<bldg:lod2Solid><gml:Solid><gml:exterior><gml:CompositeSurface>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85093 446048.5 0 85097 446048.5 0 85097 446043.5 0 85093 446043.5 0 85093 446048.5 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85093 446043.5 3 85097 446043.5 3 85097 446048.5 3 85093 446048.5 3 85093 446043.5 3</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85093 446048.5 0 85093 446043.5 0 85093 446043.5 3 85093 446048.5 3 85093 446048.5 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85093 446043.5 0 85097 446043.5 0 85097 446043.5 3 85093 446043.5 3 85093 446043.5 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85097 446043.5 0 85097 446048.5 0 85097 446048.5 3 85097 446043.5 3 85097 446043.5 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85097 446048.5 0 85093 446048.5 0 85093 446048.5 3 85097 446048.5 3 85097 446048.5 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:CompositeSurface></gml:exterior></gml:Solid></bldg:lod2Solid></bldg:BuildingPart></bldg:consistsOfBuildingPart></bldg:Building></core:cityObjectMember>
<core:cityObjectMember><bldg:Building gml:id="house-18">
<bldg:lod2Solid><gml:Solid><gml:exterior><gml:CompositeSurface>
<gml:surfaceMember xlink:href="#house-18-p0"/>
<gml:surfaceMember xlink:href="#house-18-p1"/>
<gml:surfaceMember xlink:href="#house-18-p2"/>
<gml:surfaceMember xlink:href="#house-18-p3"/>
<gml:surfaceMember xlink:href="#house-18-p4"/>
<gml:surfaceMember xlink:href="#house-18-p5"/>
<gml:surfaceMember xlink:href="#house-18-p6"/></gml:CompositeSurface></gml:exterior></gml:Solid></bldg:lod2Solid>
<bldg:boundedBy><bldg:GroundSurface><bldg:lod2MultiSurface><gml:MultiSurface>
<gml:surfaceMember><gml:Polygon gml:id="house-18-p0"><gml:exterior><gml:LinearRing><gml:posList>85100 446042 0 85100 446050 0 85112 446050 0 85112 446042 0 85100 446042 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:MultiSurface></bldg:lod2MultiSurface></bldg:GroundSurface></bldg:boundedBy>
<bldg:boundedBy><bldg:RoofSurface><bldg:lod2MultiSurface><gml:MultiSurface>
<gml:surfaceMember><gml:Polygon gml:id="house-18-p1"><gml:exterior><gml:LinearRing><gml:posList>85100 446050 4 85100 446046 7 85112 446046 7 85112 446050 4 85100 446050 4</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:MultiSurface></bldg:lod2MultiSurface></bldg:RoofSurface></bldg:boundedBy>
<bldg:boundedBy><bldg:RoofSurface><bldg:lod2MultiSurface><gml:MultiSurface>
<gml:surfaceMember><gml:Polygon gml:id="house-18-p2"><gml:exterior><gml:LinearRing><gml:posList>85100 446046 7 85100 446042 4 85112 446042 4 85112 446046 7 85100 446046 7</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:MultiSurface></bldg:lod2MultiSurface></bldg:RoofSurface></bldg:boundedBy>
<bldg:boundedBy><bldg:WallSurface><bldg:lod2MultiSurface><gml:MultiSurface>
<gml:surfaceMember><gml:Polygon gml:id="house-18-p3"><gml:exterior><gml:LinearRing><gml:posList>85100 446042 4 85100 446046 7 85100 446050 4 85100 446050 0 85100 446042 0 85100 446042 4</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:MultiSurface></bldg:lod2MultiSurface></bldg:WallSurface></bldg:boundedBy>
<bldg:boundedBy><bldg:WallSurface><bldg:lod2MultiSurface><gml:MultiSurface>
<gml:surfaceMember><gml:Polygon gml:id="house-18-p4"><gml:exterior><gml:LinearRing><gml:posList>85112 446042 0 85112 446050 0 85112 446050 4 85112 446046 7 85112 446042 4 85112 446042 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:MultiSurface></bldg:lod2MultiSurface></bldg:WallSurface></bldg:boundedBy>
<bldg:boundedBy><bldg:WallSurface><bldg:lod2MultiSurface><gml:MultiSurface>
<gml:surfaceMember><gml:Polygon gml:id="house-18-p5"><gml:exterior><gml:LinearRing><gml:posList>85100 446042 4 85100 446042 0 85112 446042 0 85112 446042 4 85100 446042 4</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:MultiSurface></bldg:lod2MultiSurface></bldg:WallSurface></bldg:boundedBy>
<bldg:boundedBy><bldg:WallSurface><bldg:lod2MultiSurface><gml:MultiSurface>
<gml:surfaceMember><gml:Polygon gml:id="house-18-p6"><gml:exterior><gml:LinearRing><gml:posList>85100 446050 0 85100 446050 4 85112 446050 4 85112 446050 0 85100 446050 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:MultiSurface></bldg:lod2MultiSurface></bldg:WallSurface></bldg:boundedBy></bldg:Building></core:cityObjectMember>
<core:cityObjectMember><bldg:Building gml:id="house-19">
<bldg:lod2Solid><gml:Solid><gml:exterior><gml:CompositeSurface>
<gml:surfaceMember xlink:href="#house-19-p0"/>
<gml:surfaceMember xlink:href="#house-19-p1"/>
<gml:surfaceMember xlink:href="#house-19-p2"/>
<gml:surfaceMember xlink:href="#house-19-p3"/>
<gml:surfaceMember xlink:href="#house-19-p4"/>
<gml:surfaceMember xlink:href="#house-19-p5"/>
<gml:surfaceMember xlink:href="#house-19-p6"/></gml:CompositeSurface></gml:exterior></gml:Solid></bldg:lod2Solid>
<bldg:boundedBy><bldg:GroundSurface><bldg:lod2MultiSurface><gml:MultiSurface>
<gml:surfaceMember><gml:Polygon gml:id="house-19-p0"><gml:exterior><gml:LinearRing><gml:posList>85007.5 446063 0 85007.5 446071 0 85016.5 446071 0 85016.5 446063 0 85007.5 446063 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:MultiSurface></bldg:lod2MultiSurface></bldg:GroundSurface></bldg:boundedBy>
<bldg:boundedBy><bldg:RoofSurface><bldg:lod2MultiSurface><gml:MultiSurface>
<gml:surfaceMember><gml:Polygon gml:id="house-19-p1"><gml:exterior><gml:LinearRing><gml:posList>85007.5 446071 4 85007.5 446067 7 85016.5 446067 7 85016.5 446071 4 85007.5 446071 4</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:MultiSurface></bldg:lod2MultiSurface></bldg:RoofSurface></bldg:boundedBy>
<bldg:boundedBy><bldg:RoofSurface><bldg:lod2MultiSurface><gml:MultiSurface>
<gml:surfaceMember><gml:Polygon gml:id="house-19-p2"><gml:exterior><gml:LinearRing><gml:posList>85007.5 446067 7 85007.5 446063 4 85016.5 446063 4 85016.5 446067 7 85007.5 446067 7</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:MultiSurface></bldg:lod2MultiSurface></bldg:RoofSurface></bldg:boundedBy>
<bldg:boundedBy><bldg:WallSurface><bldg:lod2MultiSurface><gml:MultiSurface>
<gml:surfaceMember><gml:Polygon gml:id="house-19-p3"><gml:exterior><gml:LinearRing><gml:posList>85007.5 446063 4 85007.5 446067 7 85007.5 446071 4 85007.5 446071 0 85007.5 446063 0 85007.5 446063 4</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:MultiSurface></bldg:lod2MultiSurface></bldg:WallSurface></bldg:boundedBy>
<bldg:boundedBy><bldg:WallSurface><bldg:lod2MultiSurface><gml:MultiSurface>
<gml:surfaceMember><gml:Polygon gml:id="house-19-p4"><gml:exterior><gml:LinearRing><gml:posList>85016.5 446063 0 85016.5 446071 0 85016.5 446071 4 85016.5 446067 7 85016.5 446063 4 85016.5 446063 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:MultiSurface></bldg:lod2MultiSurface></bldg:WallSurface></bldg:boundedBy>
<bldg:boundedBy><bldg:WallSurface><bldg:lod2MultiSurface><gml:MultiSurface>
<gml:surfaceMember><gml:Polygon gml:id="house-19-p5"><gml:exterior><gml:LinearRing><gml:posList>85007.5 446063 4 85007.5 446063 0 85016.5 446063 0 85016.5 446063 4 85007.5 446063 4</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:MultiSurface></bldg:lod2MultiSurface></bldg:WallSurface></bldg:boundedBy>
<bldg:boundedBy><bldg:WallSurface><bldg:lod2MultiSurface><gml:MultiSurface>
<gml:surfaceMember><gml:Polygon gml:id="house-19-p6"><gml:exterior><gml:LinearRing><gml:posList>85007.5 446071 0 85007.5 446071 4 85016.5 446071 4 85016.5 446071 0 85007.5 446071 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:MultiSurface></bldg:lod2MultiSurface></bldg:WallSurface></bldg:boundedBy></bldg:Building></core:cityObjectMember>
<core:cityObjectMember><bldg:Building gml:id="house-20">
<bldg:lod2Solid><gml:Solid><gml:exterior><gml:CompositeSurface>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85026.5 446063 0 85026.5 446071 0 85036.5 446071 0 85036.5 446063 0 85026.5 446063 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85026.5 446071 4 85026.5 446067 7 85036.5 446067 7 85036.5 446071 4 85026.5 446071 4</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85026.5 446067 7 85026.5 446063 4 85036.5 446063 4 85036.5 446067 7 85026.5 446067 7</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85026.5 446063 4 85026.5 446067 7 85026.5 446071 4 85026.5 446071 0 85026.5 446063 0 85026.5 446063 4</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85036.5 446063 0 85036.5 446071 0 85036.5 446071 4 85036.5 446067 7 85036.5 446063 4 85036.5 446063 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85036.5 446063 4 85036.5 446063 0 85026.5 446063 0 85026.5 446063 4 85036.5 446063 4</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85026.5 446071 0 85026.5 446071 4 85036.5 446071 4 85036.5 446071 0 85026.5 446071 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:CompositeSurface></gml:exterior></gml:Solid></bldg:lod2Solid></bldg:Building></core:cityObjectMember>
<core:cityObjectMember><bldg:Building gml:id="house-21">
<bldg:lod2Solid><gml:Solid><gml:exterior><gml:CompositeSurface>
<gml:surfaceMember xlink:href="#house-21-p0"/>
<gml:surfaceMember xlink:href="#house-21-p1"/>
<gml:surfaceMember xlink:href="#house-21-p2"/>
<gml:surfaceMember xlink:href="#house-21-p3"/>
<gml:surfaceMember xlink:href="#house-21-p4"/>
<gml:surfaceMember xlink:href="#house-21-p5"/>
<gml:surfaceMember xlink:href="#house-21-p6"/></gml:CompositeSurface></gml:exterior></gml:Solid></bldg:lod2Solid>
<bldg:boundedBy><bldg:GroundSurface><bldg:lod2MultiSurface><gml:MultiSurface>
<gml:surfaceMember><gml:Polygon gml:id="house-21-p0"><gml:exterior><gml:LinearRing><gml:posList>85045.5 446063 0 85045.5 446071 0 85057.5 446071 0 85057.5 446063 0 85045.5 446063 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:MultiSurface></bldg:lod2MultiSurface></bldg:GroundSurface></bldg:boundedBy>
<bldg:boundedBy><bldg:RoofSurface><bldg:lod2MultiSurface><gml:MultiSurface>
<gml:surfaceMember><gml:Polygon gml:id="house-21-p1"><gml:exterior><gml:LinearRing><gml:posList>85045.5 446071 4 85045.5 446067 7 85057.5 446067 7 85057.5 446071 4 85045.5 446071 4</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:MultiSurface></bldg:lod2MultiSurface></bldg:RoofSurface></bldg:boundedBy>
<bldg:boundedBy><bldg:RoofSurface><bldg:lod2MultiSurface><gml:MultiSurface>
<gml:surfaceMember><gml:Polygon gml:id="house-21-p2"><gml:exterior><gml:LinearRing><gml:posList>85045.5 446067 7 85045.5 446063 4 85057.5 446063 4 85057.5 446067 7 85045.5 446067 7</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:MultiSurface></bldg:lod2MultiSurface></bldg:RoofSurface></bldg:boundedBy>
<bldg:boundedBy><bldg:WallSurface><bldg:lod2MultiSurface><gml:MultiSurface>
<gml:surfaceMember><gml:Polygon gml:id="house-21-p3"><gml:exterior><gml:LinearRing><gml:posList>85045.5 446063 4 85045.5 446067 7 85045.5 446071 4 85045.5 446071 0 85045.5 446063 0 85045.5 446063 4</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:MultiSurface></bldg:lod2MultiSurface></bldg:WallSurface></bldg:boundedBy>
<bldg:boundedBy><bldg:WallSurface><bldg:lod2MultiSurface><gml:MultiSurface>
<gml:surfaceMember><gml:Polygon gml:id="house-21-p4"><gml:exterior><gml:LinearRing><gml:posList>85057.5 446063 0 85057.5 446071 0 85057.5 446071 4 85057.5 446067 7 85057.5 446063 4 85057.5 446063 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:MultiSurface></bldg:lod2MultiSurface></bldg:WallSurface></bldg:boundedBy>
<bldg:boundedBy><bldg:WallSurface><bldg:lod2MultiSurface><gml:MultiSurface>
<gml:surfaceMember><gml:Polygon gml:id="house-21-p5"><gml:exterior><gml:LinearRing><gml:posList>85045.5 446063 4 85045.5 446063 0 85057.5 446063 0 85057.5 446063 4 85045.5 446063 4</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:MultiSurface></bldg:lod2MultiSurface></bldg:WallSurface></bldg:boundedBy>
<bldg:boundedBy><bldg:WallSurface><bldg:lod2MultiSurface><gml:MultiSurface>
<gml:surfaceMember><gml:Polygon gml:id="house-21-p6"><gml:exterior><gml:LinearRing><gml:posList>85045.5 446071 0 85045.5 446071 4 85057.5 446071 4 85057.5 446071 0 85045.5 446071 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:MultiSurface></bldg:lod2MultiSurface></bldg:WallSurface></bldg:boundedBy></bldg:Building></core:cityObjectMember>
<core:cityObjectMember><bldg:Building gml:id="house-22">
<bldg:lod2Solid><gml:Solid><gml:exterior><gml:CompositeSurface>
<gml:surfaceMember xlink:href="#house-22-p0"/>
<gml:surfaceMember xlink:href="#house-22-p1"/>
<gml:surfaceMember xlink:href="#house-22-p2"/>
<gml:surfaceMember xlink:href="#house-22-p3"/>
<gml:surfaceMember xlink:href="#house-22-p4"/>
<gml:surfaceMember xlink:href="#house-22-p5"/>
<gml:surfaceMember xlink:href="#house-22-p6"/></gml:CompositeSurface></gml:exterior></gml:Solid></bldg:lod2Solid>
<bldg:boundedBy><bldg:GroundSurface><bldg:lod2MultiSurface><gml:MultiSurface>
<gml:surfaceMember><gml:Polygon gml:id="house-22-p0"><gml:exterior><gml:LinearRing><gml:posList>85064.5 446063 0 85064.5 446071 0 85076.5 446071 0 85076.5 446063 0 85064.5 446063 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:MultiSurface></bldg:lod2MultiSurface></bldg:GroundSurface></bldg:boundedBy>
<bldg:boundedBy><bldg:RoofSurface><bldg:lod2MultiSurface><gml:MultiSurface>
<gml:surfaceMember><gml:Polygon gml:id="house-22-p1"><gml:exterior><gml:LinearRing><gml:posList>85064.5 446071 4 85064.5 446067 7 85076.5 446067 7 85076.5 446071 4 85064.5 446071 4</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:MultiSurface></bldg:lod2MultiSurface></bldg:RoofSurface></bldg:boundedBy>
<bldg:boundedBy><bldg:RoofSurface><bldg:lod2MultiSurface><gml:MultiSurface>
<gml:surfaceMember><gml:Polygon gml:id="house-22-p2"><gml:exterior><gml:LinearRing><gml:posList>85064.5 446067 7 85064.5 446063 4 85076.5 446063 4 85076.5 446067 7 85064.5 446067 7</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:MultiSurface></bldg:lod2MultiSurface></bldg:RoofSurface></bldg:boundedBy>
<bldg:boundedBy><bldg:WallSurface><bldg:lod2MultiSurface><gml:MultiSurface>
<gml:surfaceMember><gml:Polygon gml:id="house-22-p3"><gml:exterior><gml:LinearRing><gml:posList>85064.5 446063 4 85064.5 446067 7 85064.5 446071 4 85064.5 446071 0 85064.5 446063 0 85064.5 446063 4</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:MultiSurface></bldg:lod2MultiSurface></bldg:WallSurface></bldg:boundedBy>
<bldg:boundedBy><bldg:WallSurface><bldg:lod2MultiSurface><gml:MultiSurface>
<gml:surfaceMember><gml:Polygon gml:id="house-22-p4"><gml:exterior><gml:LinearRing><gml:posList>85076.5 446063 0 85076.5 446071 0 85076.5 446071 4 85076.5 446067 7 85076.5 446063 4 85076.5 446063 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:MultiSurface></bldg:lod2MultiSurface></bldg:WallSurface></bldg:boundedBy>
<bldg:boundedBy><bldg:WallSurface><bldg:lod2MultiSurface><gml:MultiSurface>
<gml:surfaceMember><gml:Polygon gml:id="house-22-p5"><gml:exterior><gml:LinearRing><gml:posList>85064.5 446063 4 85064.5 446063 0 85076.5 446063 0 85076.5 446063 4 85064.5 446063 4</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:MultiSurface></bldg:lod2MultiSurface></bldg:WallSurface></bldg:boundedBy>
<bldg:boundedBy><bldg:WallSurface><bldg:lod2MultiSurface><gml:MultiSurface>
<gml:surfaceMember><gml:Polygon gml:id="house-22-p6"><gml:exterior><gml:LinearRing><gml:posList>85064.5 446071 0 85064.5 446071 4 85076.5 446071 4 85076.5 446071 0 85064.5 446071 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:MultiSurface></bldg:lod2MultiSurface></bldg:WallSurface></bldg:boundedBy></bldg:Building></core:cityObjectMember>
<core:cityObjectMember><bldg:Building gml:id="house-23">
<bldg:consistsOfBuildingPart><bldg:BuildingPart gml:id="house-23-0">
<bldg:lod2Solid><gml:Solid><gml:exterior><gml:CompositeSurface>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85083.5 446063 0 85083.5 446071 0 85095.5 446071 0 85095.5 446063 0 85083.5 446063 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85083.5 446071 4 85083.5 446067 7 85095.5 446067 7 85095.5 446071 4 85083.5 446071 4</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85083.5 446067 7 85083.5 446063 4 85095.5 446063 4 85095.5 446067 7 85083.5 446067 7</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85083.5 446063 4 85083.5 446067 7 85083.5 446071 4 85083.5 446071 0 85083.5 446063 0 85083.5 446063 4</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85095.5 446063 0 85095.5 446071 0 85095.5 446071 4 85095.5 446067 7 85095.5 446063 4 85095.5 446063 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85083.5 446063 4 85083.5 446063 0 85095.5 446063 0 85095.5 446063 4 85083.5 446063 4</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85083.5 446071 0 85083.5 446071 4 85095.5 446071 4 85095.5 446071 0 85083.5 446071 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:CompositeSurface></gml:exterior></gml:Solid></bldg:lod2Solid></bldg:BuildingPart></bldg:consistsOfBuildingPart>
<bldg:consistsOfBuildingPart><bldg:BuildingPart gml:id="house-23-1">
<bldg:lod2Solid><gml:Solid><gml:exterior><gml:CompositeSurface>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85095.5 446069.5 0 85099.5 446069.5 0 85099.5 446064.5 0 85095.5 446064.5 0 85095.5 446069.5 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85095.5 446064.5 3 85099.5 446064.5 3 85099.5 446069.5 3 85095.5 446069.5 3 85095.5 446064.5 3</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85095.5 446069.5 0 85095.5 446064.5 0 85095.5 446064.5 3 85095.5 446069.5 3 85095.5 446069.5 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85095.5 446064.5 0 85099.5 446064.5 0 85099.5 446064.5 3 85095.5 446064.5 3 85095.5 446064.5 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85099.5 446064.5 0 85099.5 446069.5 0 85099.5 446069.5 3 85099.5 446064.5 3 85099.5 446064.5 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>85099.5 446069.5 0 85095.5 446069.5 0 85095.5 446069.5 3 85099.5 446069.5 3 85099.5 446069.5 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:CompositeSurface></gml:exterior></gml:Solid></bldg:lod2Solid></bldg:BuildingPart></bldg:consistsOfBuildingPart></bldg:Building></core:cityObjectMember>
<core:cityObjectMember><bldg:Building gml:id="house-24">
<bldg:lod2Solid><gml:Solid><gml:exterior><gml:CompositeSurface>
<gml:surfaceMember xlink:href="#house-24-p0"/>
<gml:surfaceMember xlink:href="#house-24-p1"/>
<gml:surfaceMember xlink:href="#house-24-p2"/>
<gml:surfaceMember xlink:href="#house-24-p3"/>
<gml:surfaceMember xlink:href="#house-24-p4"/>
<gml:surfaceMember xlink:href="#house-24-p5"/>
<gml:surfaceMember xlink:href="#house-24-p6"/></gml:CompositeSurface></gml:exterior></gml:Solid></bldg:lod2Solid>
<bldg:boundedBy><bldg:GroundSurface><bldg:lod2MultiSurface><gml:MultiSurface>
<gml:surfaceMember><gml:Polygon gml:id="house-24-p0"><gml:exterior><gml:LinearRing><gml:posList>85102.5 446063 0 85102.5 446071 0 85112.5 446071 0 85112.5 446063 0 85102.5 446063 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:MultiSurface></bldg:lod2MultiSurface></bldg:GroundSurface></bldg:boundedBy>
<bldg:boundedBy><bldg:RoofSurface><bldg:lod2MultiSurface><gml:MultiSurface>
<gml:surfaceMember><gml:Polygon gml:id="house-24-p1"><gml:exterior><gml:LinearRing><gml:posList>85102.5 446071 6 85102.5 446067 9 85112.5 446067 9 85112.5 446071 6 85102.5 446071 6</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:MultiSurface></bldg:lod2MultiSurface></bldg:RoofSurface></bldg:boundedBy>
<bldg:boundedBy><bldg:RoofSurface><bldg:lod2MultiSurface><gml:MultiSurface>
<gml:surfaceMember><gml:Polygon gml:id="house-24-p2"><gml:exterior><gml:LinearRing><gml:posList>85102.5 446067 9 85102.5 446063 6 85112.5 446063 6 85112.5 446067 9 85102.5 446067 9</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:MultiSurface></bldg:lod2MultiSurface></bldg:RoofSurface></bldg:boundedBy>
<bldg:boundedBy><bldg:WallSurface><bldg:lod2MultiSurface><gml:MultiSurface>
<gml:surfaceMember><gml:Polygon gml:id="house-24-p3"><gml:exterior><gml:LinearRing><gml:posList>85102.5 446063 6 85102.5 446067 9 85102.5 446071 6 85102.5 446071 0 85102.5 446063 0 85102.5 446063 6</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:MultiSurface></bldg:lod2MultiSurface></bldg:WallSurface></bldg:boundedBy>
<bldg:boundedBy><bldg:WallSurface><bldg:lod2MultiSurface><gml:MultiSurface>
<gml:surfaceMember><gml:Polygon gml:id="house-24-p4"><gml:exterior><gml:LinearRing><gml:posList>85112.5 446063 0 85112.5 446071 0 85112.5 446071 6 85112.5 446067 9 85112.5 446063 6 85112.5 446063 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:MultiSurface></bldg:lod2MultiSurface></bldg:WallSurface></bldg:boundedBy>
<bldg:boundedBy><bldg:WallSurface><bldg:lod2MultiSurface><gml:MultiSurface>
<gml:surfaceMember><gml:Polygon gml:id="house-24-p5"><gml:exterior><gml:LinearRing><gml:posList>85102.5 446063 6 85102.5 446063 0 85112.5 446063 0 85112.5 446063 6 85102.5 446063 6</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:MultiSurface></bldg:lod2MultiSurface></bldg:WallSurface></bldg:boundedBy>
<bldg:boundedBy><bldg:WallSurface><bldg:lod2MultiSurface><gml:MultiSurface>
<gml:surfaceMember><gml:Polygon gml:id="house-24-p6"><gml:exterior><gml:LinearRing><gml:posList>85102.5 446071 0 85102.5 446071 6 85112.5 446071 6 85112.5 446071 0 85102.5 446071 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:MultiSurface></bldg:lod2MultiSurface></bldg:WallSurface></bldg:boundedBy></bldg:Building></core:cityObjectMember>
</core:CityModel>
