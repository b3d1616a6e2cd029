<IndoorFeatures xmlns="http://www.opengis.net/indoorgml/1.0/core" xmlns:gml="http://www.opengis.net/gml/3.2" xmlns:xlink="http://www.w3.org/1999/xlink" gml:id="model"><primalSpaceFeatures><PrimalSpaceFeatures>
<cellSpaceMember><CellSpace gml:id="hall"><cellSpaceGeometry><Geometry3D><gml:Solid><gml:exterior><gml:Shell>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>0 8 0 10 8 0 10 0 0 0 0 0 0 8 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>0 0 6 10 0 6 10 8 6 0 8 6 0 0 6</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>0 8 0 0 0 0 0 0 6 0 8 6 0 8 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>0 0 0 10 0 0 10 0 6 0 0 6 0 0 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>10 0 0 10 8 0 10 8 6 10 0 6 10 0 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>10 8 0 0 8 0 0 8 6 10 8 6 10 8 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:Shell></gml:exterior></gml:Solid></Geometry3D></cellSpaceGeometry>
<duality xlink:href="#at-hall"/></CellSpace></cellSpaceMember>
<cellSpaceMember><CellSpace gml:id="kitchen"><cellSpaceGeometry><Geometry3D><gml:Solid><gml:exterior><gml:Shell>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>9.96 8 0 19.96 8 0 19.96 0 0 9.96 0 0 9.96 8 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>9.96 0 6 19.96 0 6 19.96 8 6 9.96 8 6 9.96 0 6</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>9.96 8 0 9.96 0 0 9.96 0 6 9.96 8 6 9.96 8 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>9.96 0 0 19.96 0 0 19.96 0 6 9.96 0 6 9.96 0 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>19.96 0 0 19.96 8 0 19.96 8 6 19.96 0 6 19.96 0 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>19.96 8 0 9.96 8 0 9.96 8 6 19.96 8 6 19.96 8 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:Shell></gml:exterior></gml:Solid></Geometry3D></cellSpaceGeometry>
<duality xlink:href="#at-kitchen"/></CellSpace></cellSpaceMember></PrimalSpaceFeatures></primalSpaceFeatures><multiLayeredGraph><MultiLayeredGraph><spaceLayers><spaceLayerMember><SpaceLayer><nodes>
<stateMember><State gml:id="at-hall">
<duality xlink:href="#hall"/><geometry><gml:Point><gml:pos>5 4 1</gml:pos></gml:Point></geometry></State></stateMember>
<stateMember><State gml:id="at-kitchen">
<duality xlink:href="#kitchen"/><geometry><gml:Point><gml:pos>15 4 1</gml:pos></gml:Point></geometry></State></stateMember></nodes><edges>
<transitionMember><Transition gml:id="hall-kitchen">
<connects xlink:href="#at-hall"/>
<connects xlink:href="#at-kitchen"/></Transition></transitionMember></edges></SpaceLayer></spaceLayerMember></spaceLayers></MultiLayeredGraph></multiLayeredGraph></IndoorFeatures>
