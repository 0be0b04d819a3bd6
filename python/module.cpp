// wenobench._core, which only wenobench/__init__.py calls. wenobench/_core.pyi states its types.

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <cstring>

#include "cases/catalog.hpp"
#include "harness/loading/load_scheme.hpp"
#include "harness/studies/weights/weights.hpp"
#include "harness/views/build_info.hpp"
#include "python/calls.hpp"
#include "schemes/registry.hpp"
#include "support/atomic_file.hpp"

namespace wenobench::python {
namespace {

namespace py = pybind11;

/// A copy as raw bytes. Arrays cross as buffers, so one build suits every release of NumPy.
py::bytearray bytes_of_doubles(const std::vector<double>& values) {
  return {reinterpret_cast<const char*>(values.data()), values.size() * sizeof(double)};
}

std::vector<double> doubles_of_bytes(const py::bytes& bytes) {
  const auto raw = static_cast<std::string_view>(bytes);
  std::vector<double> values(raw.size() / sizeof(double));
  if (!values.empty()) std::memcpy(values.data(), raw.data(), values.size() * sizeof(double));
  return values;
}

/// A message may quote bytes of a user's file that are not UTF-8.
void raise(PyObject* type, std::string_view message) {
  const auto text = py::reinterpret_steal<py::object>(
      PyUnicode_DecodeUTF8(message.data(), static_cast<Py_ssize_t>(message.size()), "replace"));
  if (text) PyErr_SetObject(type, text.ptr());
}

/// Whatever ends the program with status 2 is a ValueError, unless it is the machine's fault.
void translate(std::exception_ptr thrown) {
  try {
    std::rethrow_exception(std::move(thrown));
  } catch (const Breakdown& breakdown) {
    raise(py::module_::import("wenobench").attr("Breakdown").ptr(), breakdown.what());
  } catch (const OutputError& error) {
    raise(PyExc_OSError, error.what());
  } catch (const std::bad_alloc&) {
    raise(PyExc_MemoryError, "out of memory; use a smaller grid, or fewer threads");
  } catch (const py::builtin_exception&) {
    throw;
  } catch (const std::exception& error) {
    raise(PyExc_ValueError, error.what());
  }
}

void define_data(py::module_& module) {
  py::class_<NamedArray>(module, "NamedArray")
      .def(py::init([](std::string name, const py::bytes& values, std::vector<std::size_t> shape) {
        return NamedArray{std::move(name), doubles_of_bytes(values), std::move(shape)};
      }));
  py::class_<Solution>(module, "Solution")
      .def_readonly("time", &Solution::time)
      .def_readonly("variables", &Solution::variables)
      .def_readonly("limited_share", &Solution::limited_share)
      .def_readonly("rough_share", &Solution::rough_share)
      .def_readonly("holds_averages", &Solution::holds_averages)
      .def_readonly("solid", &Solution::solid)
      .def("x", [](const Solution& solution) { return bytes_of_doubles(solution.x); })
      .def("y", [](const Solution& solution) { return bytes_of_doubles(solution.y); })
      .def("values",
           [](const Solution& solution, std::size_t k) { return bytes_of_doubles(solution.values.at(k)); });
  py::class_<RunRecord>(module, "RunRecord")
      .def_readonly("solution", &RunRecord::solution)
      .def_readonly("steps", &RunRecord::steps)
      .def_readonly("cpu_seconds", &RunRecord::cpu_seconds)
      .def("history", [](const RunRecord& record) { return bytes_of_doubles(record.observed.history); });
  py::class_<Errors>(module, "Errors")
      .def_readonly("l1", &Errors::l1)
      .def_readonly("l2", &Errors::l2)
      .def_readonly("linf", &Errors::linf);
  py::class_<Result>(module, "Result")
      .def_readonly("text", &Result::text)
      .def_readonly("passed", &Result::passed)
      .def_readonly("breakdowns", &Result::breakdowns)
      .def_readonly("run", &Result::run)
      .def_readonly("errors", &Result::errors)
      .def_readonly("snapshots", &Result::snapshots)
      .def_readonly("history_columns", &Result::history_columns)
      .def(
          "write_files", [](const Result& result) { result.write_files(); },
          py::call_guard<py::gil_scoped_release>());
}

void define_context(py::module_& module) {
  py::class_<Context>(module, "Context")
      .def(py::init())
      .def("stop", &Context::stop)
      .def("execute", execute, py::call_guard<py::gil_scoped_release>())
      .def("exact",
           [](Context& context, const std::string& case_name, const py::bytes& x,
              const std::optional<py::bytes>& y, std::optional<double> time, bool may_be_numerical) {
             std::vector<double> along_x = doubles_of_bytes(x);
             auto along_y = y ? std::optional(doubles_of_bytes(*y)) : std::nullopt;
             const py::gil_scoped_release released;
             return exact(context, case_name, std::move(along_x), std::move(along_y), time, may_be_numerical);
           })
      .def_readwrite("document", &Context::document)
      .def_readwrite("solutions", &Context::solutions)
      .def_readonly("warnings", &Context::warnings);
}

/// For each point in turn: the value, the weights and the indicators.
py::bytearray reconstructed(const std::string& scheme, const py::bytes& values, const py::bytes& slopes,
                            std::optional<double> dx, KeywordValues parameters) {
  std::vector schemes{scheme};
  const std::vector<std::string> known = move_parameters(parameters, schemes, {});
  Keywords(std::move(parameters)).refuse_unknown(known);
  std::vector<double> numbers;
  for (const BlendParts& face : reconstruct(load_scheme(schemes[0]), doubles_of_bytes(values),
                                            doubles_of_bytes(slopes), dx.value_or(nominal_spacing))) {
    numbers.push_back(face.value);
    for (const auto* part : {&face.weights, &face.indicators})
      numbers.insert(numbers.end(), part->begin(), part->end());
  }
  return bytes_of_doubles(numbers);
}

std::vector<std::string> scheme_names() {
  std::vector<std::string> names;
  for (const Scheme& scheme : registered_schemes()) names.push_back(scheme.name());
  return names;
}

}  // namespace

PYBIND11_MODULE(_core, module) {
  py::register_local_exception_translator(translate);
  define_data(module);
  define_context(module);
  module.def("case_names", catalog_names);
  module.def("scheme_names", scheme_names);
  module.def("reconstruct", reconstructed);
  module.def("setting_help", setting_help);
  module.attr("version") = std::string(build_info().version);
}

}  // namespace wenobench::python
