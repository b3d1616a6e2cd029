// val3dity._core, whose types are in val3dity/_core.pyi. It speaks in options as the command has them, and in JSON.

#include <fmt/format.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include "options/option_table.h"
#include "python/background_job.h"
#include "python/triangles.h"
#include "python/unlocked.h"
#include "report/explanations.h"
#include "report/json_writer.h"
#include "report/table_rows.h"
#include "rewrite/rewrite.h"
#include "system/encoding.h"
#include "system/failure.h"

namespace v3d {
namespace {

namespace py = pybind11;

void translate_for_python(std::exception_ptr thrown) {
  const auto raise = [](PyObject* type, const std::exception& error) {
    PyErr_SetString(type, to_utf8(error.what()).c_str());
  };
  try {
    std::rethrow_exception(std::move(thrown));
  } catch (const Failure& failure) {
    raise(failure.error().code == Code::unknown_error ? PyExc_RuntimeError : PyExc_ValueError, failure);
  } catch (const MachineError& error) {
    raise(PyExc_OSError, error);
  } catch (const std::system_error& error) {
    // With a number, Python picks the subclass, such as FileNotFoundError.
    PyErr_SetObject(PyExc_OSError, py::make_tuple(error.code().value(), to_utf8(error.what())).ptr());
  } catch (const py::builtin_exception&) {
    throw;
  } catch (const std::runtime_error& error) {
    raise(PyExc_ValueError, error);
  }
}

template <class T>
bool load_into(T& value, py::handle source, bool converts = false) {
  py::detail::make_caster<T> caster;
  if (!caster.load(source, converts)) return false;
  value = py::detail::cast_op<T&&>(std::move(caster));
  return true;
}

OwnedMesh mesh_from_python(py::handle vertices, py::handle faces) {
  OwnedMesh mesh;
  if (!load_into(mesh.vertices, vertices, true))
    throw py::type_error("vertices must be a sequence of points with three numbers each");
  if (!py::isinstance<py::sequence>(faces)) throw py::type_error("faces must be a sequence");
  for (const py::handle face : faces) {
    std::vector<std::vector<int>>& rings = mesh.faces.emplace_back(1);
    if (!load_into(rings[0], face) && !load_into(rings, face))
      throw py::type_error(fmt::format("face {} must be a sequence of whole numbers of 32 bits, or of rings that are",
                                       mesh.faces.size() - 1));
  }
  return mesh;
}

std::shared_ptr<BackgroundJob> new_run(const GivenParameters& options, std::vector<std::string> paths,
                                       std::vector<std::string> contents, const std::optional<py::tuple>& mesh,
                                       std::string worker, bool streams, bool measures) {
  JobRequest request{
      options_from(options, std::move(paths)), std::move(contents), {}, std::move(worker), streams, measures};
  if (mesh) request.mesh = mesh_from_python((*mesh)[0], (*mesh)[1]);
  return std::make_shared<BackgroundJob>(std::move(request));
}

void write_field(JsonWriter& json, std::string_view column, const Field& field) {
  const auto* text = std::get_if<std::string>(&field);
  if (text != nullptr && column == "valid") return json.raw(*text);
  if (text != nullptr) return json.value(*text);
  if (const auto* number = std::get_if<double>(&field)) return json.value(*number);
  json.raw("null");
}

void write_objects_json(Output& output, const Results& results, const ReportOptions& /*options*/) {
  const ColumnNames columns = object_columns_of(results.settings);
  JsonWriter json(output);
  json.array([&] {
    for_each_object_row(results, [&](const ObjectRow& row, const std::string& /*footprint*/) {
      json.object([&] {
        for (size_t i = 0; i < row.size(); ++i) write_field(json.key(columns[i]), columns[i], row[i]);
      });
    });
  });
}

py::bytes without_lock(const auto& make) {
  std::string bytes;
  {
    const Unlocked unlocked;
    bytes = make();
  }
  return bytes;
}

py::object repaired_mesh_of(const BackgroundJob& run) {
  if (!run.repaired()) return py::none();
  OwnedMesh mesh;
  std::optional<std::vector<std::array<int, 3>>> triangles;
  {
    const Unlocked unlocked;
    mesh = mesh_in(run.repaired()->view());
    triangles = triangles_of(mesh, run.results().settings);
  }
  return py::make_tuple(mesh.vertices, mesh.faces, mesh.origins, triangles);
}

void define_run(py::module_& module) {
  const auto written = [](ReportWriter writer) {
    return [writer](const BackgroundJob& run) { return without_lock([&] { return run.written_by(writer); }); };
  };
  py::class_<BackgroundJob, std::shared_ptr<BackgroundJob>>(module, "Run")
      .def(py::init(&new_run))
      .def("wait", &BackgroundJob::wait, py::call_guard<Unlocked>())
      .def("start", &BackgroundJob::start, py::call_guard<Unlocked>())
      .def("stop", &BackgroundJob::stop, py::call_guard<Unlocked>())
      .def("valid", [](const BackgroundJob& run) { return run.results().totals.valid(); })
      .def("ends_valid",
           [](const BackgroundJob& run) {
             const Results& results = run.results();
             const auto is_done = [](const FileVerdict& file) { return file.repaired.has_value(); };
             return results.ends_valid() && std::ranges::all_of(results.files, is_done) &&
                    results.not_written().empty();
           })
      .def("warnings",
           [](const BackgroundJob& run) {
             std::vector<std::string> words;
             for (const std::string& warning : run.warnings()) words.push_back(to_utf8(warning));
             return words;
           })
      .def("report", written(write_json_26))
      .def("summary", written(write_summary))
      .def("objects", written(write_objects_json))
      .def("repaired",
           [](const BackgroundJob& run) -> py::object {
             if (!run.repaired()) return py::none();
             return py::bytes(run.repaired()->view().data(), run.repaired()->size());
           })
      .def("repaired_mesh", repaired_mesh_of);
}

std::map<std::string_view, std::string_view> option_kinds() {
  std::map<std::string_view, std::string_view> kinds;
  for (const OptionSpec& option : all_options()) {
    kinds[option.name] = option.value.empty() ? "switch" : option.is_list() ? "list" : "value";
  }
  return kinds;
}

}  // namespace
}  // namespace v3d

PYBIND11_MODULE(_core, module) {
  using namespace v3d;
  pybind11::register_local_exception_translator(translate_for_python);
  define_run(module);
  module.attr("version") = version();
  module.def("option_kinds", option_kinds);
  module.def("explain", [](int number) {
    const CodeInfo* code = find_code(number);
    return code == nullptr ? std::nullopt : std::optional(explanation_text(code->code));
  });
  module.def("add_ids", [](std::string text) {
    return without_lock([&] {
      const Source source(Bytes(std::move(text)), "input");
      return write_string([&](Output& output) { add_ids(output, source); });
    });
  });
}
