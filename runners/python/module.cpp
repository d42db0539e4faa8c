// The module takt._core, whose types are in takt/_core.pyi. Users call the package around it.

#include <numeric>

#include <nanobind/nanobind.h>
#include <nanobind/stl/filesystem.h>
#include <nanobind/stl/function.h>
#include <nanobind/stl/map.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/variant.h>
#include <nanobind/stl/vector.h>

#include "framework/core/encoding.hpp"
#include "framework/core/input_files.hpp"
#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "framework/io/tables/csv.hpp"
#include "framework/search/archive.hpp"
#include "runners/python/held_run.hpp"

namespace nb = nanobind;

/// A JSON value goes to Python as `json.loads` reads its text, and so is the same there as when it is read from a file.
template <>
struct nb::detail::type_caster<takt::json::value> {
  NB_TYPE_CASTER(takt::json::value, const_name("typing.Any"))

  static handle from_cpp(const Value& given, rv_policy /*policy*/, cleanup_list* /*cleanup*/) noexcept try {
    const std::string text = takt::to_text(given, 0);
    const object decoded = bytes(text.data(), text.size()).attr("decode")("utf-8", "replace");
    return module_::import_("json").attr("loads")(decoded).release();
  } catch (python_error& error) {
    error.restore();
    return {};
  } catch (const std::exception&) {
    return PyErr_NoMemory();
  }
};

namespace takt::python {
namespace {

using namespace nb::literals;
using WithoutGil = nb::call_guard<nb::gil_scoped_release>;

/// Raises what the command line reports with the exit status 2 as takt.InputError.
void translate_error(const std::exception_ptr& thrown, void* /*payload*/) {
  const auto raise = [](const std::exception& error, const std::vector<std::string>& warnings) {
    const auto lines = [](const std::vector<std::string>& texts) {
      return json::value(to_array(mapped(texts, printable)));
    };
    const nb::object type = nb::module_::import_("takt.notes").attr("InputError");
    PyErr_SetObject(type.ptr(), type(lines(split(error.what(), "\n")), lines(warnings)).ptr());
  };
  try {
    std::rethrow_exception(thrown);
  } catch (const ReadError& error) {
    raise(error, error.warnings());
  } catch (const InputError& error) {
    raise(error, {});
  } catch (const std::system_error& error) {
    raise(error, {});
  }
}

/// From what `json.loads` has made. Its text is no way back, as Boost.JSON may read a number's last bit wrongly.
json::value to_json(nb::handle value) {
  if (nb::isinstance<nb::dict>(value)) {
    json::object members;
    for (const auto [key, member] : nb::borrow<nb::dict>(value)) members[nb::cast<std::string>(key)] = to_json(member);
    return members;
  }
  if (nb::isinstance<nb::list>(value)) {
    json::array items;
    for (const nb::handle item : nb::borrow<nb::list>(value)) items.push_back(to_json(item));
    return items;
  }
  if (nb::isinstance<nb::str>(value)) return json::value(nb::cast<std::string>(value));
  if (nb::isinstance<nb::bool_>(value)) return json::value(nb::cast<bool>(value));
  if (std::int64_t whole = 0; nb::try_cast(value, whole, false)) return json::value(whole);
  return value.is_none() ? json::value() : json::value(nb::cast<double>(value));
}

/// The instance's settings among a config file's and those of `--set`, as arguments of `--set`.
std::vector<std::string> instance_settings(const OptionValues& options) {
  const Arguments arguments{{}, options};
  return as_sets(stated_overrides(arguments.text("config"), arguments.all("set")));
}

json::value read_summary(const Path& file) {
  CellBudget budget;
  return to_frame(read_csv(read_input_text(file), file.string(), budget));
}

double volume_below(const std::vector<std::vector<double>>& points, const std::vector<double>& reference) {
  const auto as_values = [](const std::vector<double>& point) {
    Values values{};
    for (std::size_t k = 0; k < point.size(); ++k) values.at(k) = point[k];
    return values;
  };
  std::vector<int> objectives(reference.size());
  std::iota(objectives.begin(), objectives.end(), 0);
  return hypervolume(mapped(points, as_values), as_values(reference), objectives);
}

void bind_plan_file(nb::module_& module) {
  nb::class_<PlanFile>(module, "PlanFile")
      .def(
          "__init__",
          [](PlanFile* file, const Path& path, const nb::bytes& bytes) {
            new (file) PlanFile{path, {bytes.c_str(), bytes.size()}};
          },
          "path"_a, "content"_a)
      .def_static("read", read_plan_file, "path"_a, WithoutGil())
      .def_static(
          "of_rows",
          [](const Path& path, const GivenRows& rows) {
            CellBudget budget;
            Table table = to_sheet(path.string(), rows, budget);
            const int columns = rows.empty() ? 0 : count_of(rows[0]);
            PlanFile file{path, ""};
            for (const Record& record : table.records) file.bytes += csv_line(record, columns);
            return file;
          },
          "path"_a, "rows"_a)
      .def_ro("path", &PlanFile::path)
      .def_prop_ro("content", [](const PlanFile& file) { return nb::bytes(file.bytes.data(), file.bytes.size()); });
}

void bind_instance(nb::module_& module) {
  nb::class_<HeldInstance>(module, "Instance")
      .def_static(
          "read", [](const Path& path, const std::vector<std::string>& sets) { return HeldInstance(path, sets); },
          "path"_a, "sets"_a, WithoutGil())
      .def_static(
          "of_sheets",
          [](const std::string& name, const std::vector<std::pair<std::string, GivenRows>>& sheets) {
            return HeldInstance(name, sheets);
          },
          "name"_a, "sheets"_a, WithoutGil())
      .def("describe", &HeldInstance::describe, "options"_a, WithoutGil())
      .def("frames", &HeldInstance::frames, "options"_a, WithoutGil())
      .def("write", &HeldInstance::write, "options"_a, "target"_a, WithoutGil())
      .def("check", &HeldInstance::check, "options"_a, "file"_a, WithoutGil());
}

void bind_run(nb::module_& module) {
  nb::class_<HeldRun>(module, "Run")
      .def(nb::init<const HeldInstance&, const OptionValues&, const std::optional<PlanFile>&>(), "instance"_a,
           "options"_a, "start"_a.none(), WithoutGil())
      .def("search", &HeldRun::search, "listener"_a.none(), WithoutGil())
      .def("stop", &HeldRun::stop, "reason"_a)
      .def(
          "adopt", [](HeldRun& run, const nb::dict& document) { run.adopt(to_json(document)); }, "document"_a)
      .def("plan_frame", &HeldRun::plan_frame, WithoutGil())
      .def("answers", &HeldRun::answers, WithoutGil())
      .def("summary", &HeldRun::summary, WithoutGil())
      .def("page", &HeldRun::page, WithoutGil())
      .def("write", &HeldRun::write, "folder"_a, WithoutGil());
}

}  // namespace
}  // namespace takt::python

// NOLINTNEXTLINE(performance-unnecessary-value-param): the macro declares the parameter.
NB_MODULE(_core, module) {
  using namespace takt::python;
  // A notebook keeps its last results until the interpreter has ended.
  nb::set_leak_warnings(false);
  nb::register_exception_translator(translate_error);
  module.attr("version") = TAKT_VERSION;
  bind_plan_file(module);
  bind_instance(module);
  bind_run(module);
  module.def("instance_settings", instance_settings, "options"_a);
  module.def("read_summary", read_summary, "file"_a, WithoutGil());
  module.def("hypervolume", volume_below, "points"_a, "reference"_a, WithoutGil());
}
