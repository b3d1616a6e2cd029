"""The picture of each code in the HTML report."""

import json

import pytest
from support import formats, shapes
from support.program import DATA, ROOT

pytestmark = pytest.mark.full
RD = "https://www.opengis.net/def/crs/EPSG/0/7415"


def open_example(page, name):
    (path,) = DATA.glob(f"*/{name}.*")
    page.open(path, *{"extras": ["--checks=all"], "polygons": ["-p", "MultiSurface"]}.get(path.parent.name, []))


def open_ring(page, ring):
    page.open("-", input=formats.cityjson([shapes.Thing("a", [shapes.surface([[ring]])])], crs=RD).encode())


def all_of(page, selector):
    return " | ".join(page.texts(selector))


@pytest.mark.parametrize(
    "name, finding, in_panels",
    [
        ("101_two_points", "The outline has only 2 corners", ["1 | 2"]),
        ("102_short_edge", "Corners 2 and 3 are only 0.00065 units apart", ["2, 3", "enlarged 2,000 times"]),
        ("103_open_ring", "ends at corner 4, and does not return to 1", ["the missing edge"]),
        ("104_bow_tie", "Edges 1–2 and 3–4 cross", ["Flat on", "4"]),
        ("104_line", "All corners lie on one line", ["3"]),
        ("104_touches_itself", "Corner 4 lies on edge 1–2", ["5"]),
        ("201_crossing", "Edges 2–3 and A4–A1 cross", ["A3"]),
        ("201_shared_edge", "Edges A4–A1 and 1–2 run along each other", ["A2"]),
        ("202_hole_twice", "Hole A and hole B are the same ring", ["A1, B4", "its copy"]),
        ("203_warped_roof", "is 0.015 units off its plane", ["exaggerated 200 times", "fits it best", "0.01 units on"]),
        ("204_step", "stand at 59° to each other", ["59°", "0.00583 units wide", "two triangles", "enlarged"]),
        ("205_cut_in_two", "cut the polygon in pieces", ["A1"]),
        ("206_hole_outside", "Hole A lies outside the outline", ["A1"]),
        ("207_nested", "Hole B lies in another hole", ["B1"]),
        ("208_same_direction", "Hole A runs anticlockwise, as the outline does", ["A1"]),
        ("302_slit", "is 0.003 units from its neighbour’s edge", ["The outline of the slit"]),
        ("303_shared_edge", "4 polygons meet in one edge", ["1 | 2 | 3 | 4"]),
        ("501_overlap", "overlap by 0.02 units", ["enlarged 100 times", "0.02 units", "solid 0", "solid 1"]),
        ("503_gap", "a gap of 0.02 units", ["enlarged", "the loose solid"]),
        ("601_parts", "overlap by 1 unit", ["1 unit", "b-0", "b-1"]),
        ("614_neighbours", "overlap by 0.1 units", ["enlarged", "0.1 units"]),
        ("701_overlap", "overlap by 0.04 units", ["hall", "kitchen"]),
        ("704_apart", "a gap of 0.1 units", ["0.1 units"]),
    ],
)
def test_a_sketch_says_what_is_wrong(page, name, finding, in_panels):
    open_example(page, name)
    shown = all_of(page, "#panels text, #panels figcaption, #sketch-key li")
    assert finding in page.one("#finding").text and page.one("#panels svg").is_displayed()
    assert [words for words in in_panels if words not in shown] == []
    assert "NaN" not in page.one("#panels").get_attribute("innerHTML") and page.pixels()["orange"] > 300


@pytest.mark.parametrize(
    "name, finding, colours, labelled",
    [
        ("301_pillow", "has only 2 polygons", "blue", ["1"]),
        (
            "302_no_floor",
            "4 corners, 36 units around and 80 square units in area",
            "orange grey",
            ["10 units", "8 units"],
        ),
        ("303_shared_edge", "4 polygons", "orange blue black", ["1", "4", "the polygons on it"]),
        ("303_shared_corner", "meet in a single vertex", "orange blue", ["no edge"]),
        ("305_two_boxes", "shares no edge", "orange grey", ["the loose piece, of 6 polygons"]),
        ("306_through_floor", "cut through each other", "orange blue black", ["the line in which they cut"]),
        ("306_touches_floor", "touch or overlap", "orange blue", ["the spot"]),
        ("307_flipped_wall", "faces the other way", "orange blue black", ["the front", "its back", "the way that it"]),
        ("401_through_wall", "share space", "orange blue", ["the outer shell", "cavity 1"]),
        ("402_cavity_twice", "Two shells are the same", "orange", ["cavity 1", "cavity 2"]),
        ("403_outside", "lies outside its solid", "orange blue", ["the cavity"]),
        ("404_cut_in_two", "cut the solid in pieces", "orange blue", ["the cavities"]),
        ("405_inside_out", "inside out", "orange black", ["its back"]),
        ("405_cavity_outward", "must face into it", "blue black", ["the front"]),
        ("502_twice", "Two solids are the same", "orange", ["solid 0", "solid 1"]),
        ("601_parts", "overlap by", "orange blue", ["the largest cube in both"]),
        ("614_neighbours", "overlap by", "orange blue", ["the largest cube in both"]),
        ("617_overhang", "no face of the solid", "orange grey", ["the polygon at fault"]),
        ("621_floating", "1.5 units above the terrain", "orange blue black", ["1.5 units"]),
        ("622_buried", "1 unit below the terrain", "orange blue", ["the height of the terrain"]),
        ("631_roof_as_wall", "labelled WallSurface, but faces 36.9° away from up", "blue black", ["the way"]),
        ("702_state_outside", "lies outside its cell", "orange", ["the cell at fault"]),
    ],
)
def test_the_view_shows_what_is_wrong(page, name, finding, colours, labelled):
    open_example(page, name)
    drawn, shown = page.pixels(), all_of(page, "#labels span, #view-key li")
    assert finding in page.one("#finding").text
    assert [colour for colour in colours.split() if drawn[colour] < (40 if colour == "black" else 500)] == []
    assert [words for words in labelled if words not in shown] == []


def test_a_solid_that_is_inside_out_shows_no_front(page):
    open_example(page, "405_inside_out")
    drawn = page.pixels()
    assert drawn["blue"] < drawn["orange"] / 50


def test_a_ring_that_ends_on_its_first_corner_keeps_that_corner(page):
    open_ring(page, [(0, 0, 0), (4000, 0, 0), (4000, 3000, 0), (0, 0, 0)])
    assert page.one("#finding").text == "Corners 4 and 1 are the same point." and "1, 4" in page.texts("#panels text")


def test_a_tiny_crossing_is_enlarged_and_a_sliver_is_widened(page):
    open_ring(
        page,
        [(0, 0, 0), (9000, 0, 0), (9000, 9000, 0), (4000, 9000, 0), (4004, 9004, 0), (4004, 8996, 0), (0, 9000, 0)],
    )
    assert page.one("#finding").text == "Edges 3–4 and 5–6 cross."
    assert "enlarged" in page.texts("figcaption")[1] and {"4", "5", "6"} <= set(page.texts("figure + figure text"))
    open_ring(page, [(0, 0, 0), (0, 4, 9000), (0, 0, 9000), (0, 4, 0)])
    assert page.texts("figcaption") == ["Flat on, from its front, widened 500 times"]
    assert {"1", "2", "3", "4"} <= set(page.texts("#panels text"))


def test_an_overlap_too_thin_to_measure_shows_the_corner_that_sticks_in(page):
    """The annex's corners are those of an oblique wall, rounded to millimetres."""
    house = shapes.prism([(0, 0), (9000, 3001), (9000, 9000), (0, 9000)], 0, 6000)
    annex = shapes.prism([(3000, -3000), (6000, -3000), (6000, 2001), (3000, 1000)], 0, 3000)
    page.open("-", input=formats.cityjson([shapes.in_parts("b", house, annex)], crs=RD).encode())
    assert page.one("#finding").text == "The two bodies overlap by under 0.002 m."
    assert "enlarged" in page.texts("figcaption")[1] and "0.000316 m" in page.texts("figure + figure text")


def test_a_mirrored_instance_shows_the_sides_that_the_check_sees(page):
    document = formats.cityjson_document([shapes.building("b", shapes.flipped(shapes.house()))])
    (thing,) = document["CityObjects"].values()
    corners = [[value / 1000 for value in vertex] for vertex in document["vertices"]]
    document["geometry-templates"] = {"templates": thing["geometry"], "vertices-templates": corners}
    mirror = [-1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1]
    thing["geometry"] = [{"type": "GeometryInstance", "template": 0, "boundaries": [0], "transformationMatrix": mirror}]
    page.open("-", input=formats.compact(document).encode())
    drawn = page.pixels()
    assert "inside out" in page.one("#finding").text and drawn["blue"] < drawn["orange"] / 50


def test_each_fault_of_a_large_mesh_has_its_surroundings(page):
    """A sheet of 180,000 corners, with a flipped square near each end."""
    squares = [
        [[(x, y, 0), (x + 1000, y, 0), (x + 1000, y + 1000, 0), (x, y + 1000, 0)]]
        for x in range(0, 900000, 1000)
        for y in range(0, 50000, 1000)
    ]
    for number in (525, len(squares) - 525):
        squares[number] = shapes.flipped([squares[number]])[0]
    page.open("-", "-p", "CompositeSurface", input=formats.off(squares).encode())
    assert "leaves out 7,500 polygons" in page.one("#view-key").text
    for number in (0, 1):
        page.all(".error > button")[number].click()
        page.visit(page.browser.current_url)
        drawn = page.pixels()
        assert drawn["orange"] > 500 and drawn["blue"] > 50000


@pytest.mark.parametrize("in_parts", [False, True])
def test_a_fault_between_features_has_its_surroundings_in_a_large_mesh(page, tmp_path, in_parts):
    """A hall of 160,000 corners, with a shed in one end."""
    hall = shapes.voxel_shell({(x, 0, 0) for x in range(10000)})
    bodies = {"hall": hall, "shed": shapes.box((-500, -4000, 0), (2000, 4500, 2000))}
    for name, body in bodies.items():
        (tmp_path / f"{name}.city.json").write_text(formats.cityjson([shapes.building(name, body)]))
    inputs = sorted(tmp_path.glob("*.city.json"))
    page.open(*inputs, "--checks", "overlap", *(["--report_dir", tmp_path / "parts"] if in_parts else []))
    assert "is too large to draw whole" in page.one("#view-key").text
    assert "overlap by 0.5 units" in page.one("#finding").text
    drawn = page.pixels()
    assert drawn["orange"] > 500 and drawn["blue"] > 500
    drawing = json.loads(page.one("#report-data").get_attribute("textContent"))["rows"][0][7]["drawing"]
    rings = [polygon[0] for polygon in drawing["primitives"][0]["solids"][0][0] if polygon]
    assert (len(rings), drawing["omitted"]) == (37500, len(hall) - 37500)
    ends = [max(drawing["points"][3 * point] for point in ring) * drawing["step"] for ring in rings]
    assert sum(end <= 100 for end in ends) == 401 and max(ends) < 9400


@pytest.mark.parametrize("release", ["3.0", "3.1"])
def test_the_drawings_that_earlier_releases_stored_are_explained_too(page, release):
    page.open("--merge", ROOT / f"test/stored/{release}/report_dir", status=None)
    for code, finding in ((501, "overlap by 0.02 units"), (302, "has a hole with")):
        page.choose("#code-filter", code)
        assert finding in page.one("#finding").text and page.pixels()["orange"] > 300
