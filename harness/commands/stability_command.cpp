
#include <algorithm>

#include "harness/commands/shared_flags.hpp"
#include "harness/solver/scheme_settings.hpp"
#include "harness/solver/setting_table.hpp"
#include "harness/studies/stability/stability_views.hpp"
#include "support/input_error.hpp"

namespace wenobench {
namespace {

class StabilityRequest final : public Request {
  void declare_arguments(Flags& flags) override {
    flags.repeated("--scheme", "S", std::string(scheme_help) + ". Repeat it for more (default: all)",
                   schemes_);
    flags.optional("--format", "FORMAT", format_help, format_);
    flags.optional("--out", "DIR", "A folder for a page with the plots of dispersion and dissipation", out_);
  }

  void declare_options(Flags& flags) override {
    flags.optional(
        "--integrator", "NAME",
        "The Runge-Kutta method, as in `run`; auto is the one that it tries first on a smooth case",
        integrator_);
    flags.optional("--form", "NAME", "split, volume, interpolated or moments, as in `run`", form_);
    flags.optional("--faces", "NAME", "In the volume form: converted or midpoint, as in `run`", faces_);
    flags.optional("--riemann", "NAME", "As in `run`; on advection, every built-in one gives the same",
                   riemann_);
  }

  Result execute(Context& context) override {
    const Format format = parse_format(format_.value_or("text"));
    std::vector<Stability> studies;
    const Integrator integrator = parse_integrator(integrator_.value_or("ssp-rk3"));
    SettingFlags given;
    for (const auto& [key, text] : {std::pair{"form", form_}, {"faces", faces_}, {"riemann", riemann_}}) {
      if (text) given[key] = find_setting(key)->pinned(*text);
    }
    for (Scheme& scheme : schemes_under_flags(schemes_, given, context)) {
      context.throw_if_stopped();
      scheme.settings.insert(given.begin(), given.end());
      if (settings_of(scheme).alpha_margin != 1)
        throw InputError(scheme.label +
                         " has a margin on alpha, and the analysis takes none; leave out alpha_margin");
      studies.push_back(study_stability(scheme, integrator));
    }
    if (out_) {
      const Document document{.title = "Linear stability", .sections = {stability_section(studies)}};
      const OutputFolder folder(*out_, document_files(document));
      write_document(document, folder);
      context.remark("Wrote " + (folder.path() / "index.html").string());
    }
    Result result{render_stability(studies, format)};
    const auto has_limits = [](const Stability& study) { return study.limits.has_value(); };
    if (!out_ && format == Format::text && std::ranges::none_of(studies, has_limits))
      result.text += "Add --out DIR for the plots, or --format json for their numbers.\n";
    return result;
  }

  std::vector<std::string> schemes_;
  std::optional<std::string> integrator_, form_, faces_, riemann_, format_, out_;
};

const bool has_stability = register_command<StabilityRequest>(
    {"stability", "Find a scheme's growth rates, CFL limits, dispersion and dissipation",
     "stability --scheme l-hweno --out stability", 55});

}  // namespace
}  // namespace wenobench
