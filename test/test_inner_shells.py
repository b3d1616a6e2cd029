"""--ishell, which gives the solid of a mesh file its cavities."""

import pytest
from support import formats, shapes
from support.program import errors_in, report_on, verdicts

OUTER = shapes.box()
CAVITY = shapes.flipped(shapes.box((1000, 1000, 1000), (2000, 2000, 2000)))


def obj(*shells):
    return formats.obj([shapes.building(f"b{i}", shell) for i, shell in enumerate(shells)])


def without_first_name(text):
    return text.replace("o b0\n", "")


@pytest.fixture
def ishell(tmp_path):
    """Writes a file, and returns the option that names it."""

    def write(text):
        path = tmp_path / f"inner{len(list(tmp_path.iterdir()))}"
        path.write_text(text)
        return f"--ishell={path}"

    return write


@pytest.mark.parametrize("write", [obj, lambda shell: without_first_name(obj(shell)), formats.off, formats.poly])
@pytest.mark.parametrize(
    "cavities, codes",
    [
        ([CAVITY, shapes.moved(CAVITY, (5000, 0, 0))], []),
        ([CAVITY, shapes.moved(CAVITY, (1000, 0, 0))], [401]),
        ([shapes.moved(CAVITY, (50000, 0, 0))], [403]),
        ([shapes.flipped(CAVITY)], [405]),
    ],
)
def test_each_file_is_a_cavity(write, cavities, codes, ishell):
    assert verdicts(report_on(write(OUTER), *(ishell(formats.ply(cavity)) for cavity in cavities))) == [codes]


@pytest.mark.parametrize("text", [obj(OUTER, OUTER), without_first_name(obj(OUTER, OUTER))])
def test_it_must_be_clear_which_object_has_the_cavity(text, ishell):
    (error,) = errors_in(report_on(text, ishell(formats.off(CAVITY)), status=1))
    assert error["code"] == 903 and "single object" in error["info"]


def test_a_broken_cavity_is_named_with_its_line(ishell):
    (error,) = errors_in(report_on(formats.off(OUTER), ishell("OFF\n1 1 0\n0 0 x\n")))
    assert error["code"] == 901 and "inner0" in error["info"] and "line 3" in error["info"]


@pytest.mark.parametrize(
    "text, code",
    [
        (formats.off(CAVITY[1:]), 302),
        (formats.off(shapes.flipped(CAVITY)), 405),
        ("OFF\n1 1 0\n0 0 x\n", 901),
    ],
)
def test_a_fault_of_a_cavity_has_no_line_of_the_main_file(text, code, ishell):
    (error,) = errors_in(report_on(obj(OUTER), ishell(text)))
    assert error["code"] == code and "line" not in error


def test_a_face_of_the_outer_shell_keeps_its_line(ishell):
    text = obj(OUTER[1:])
    (error,) = errors_in(report_on(text, ishell(formats.off(CAVITY))))
    assert error["code"] == 302 and text.splitlines()[error["line"] - 1].startswith("f ")
