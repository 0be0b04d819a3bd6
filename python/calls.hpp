#pragma once
// What the Python functions do, in plain C++, so that all of it runs without the GIL.

#include "python/keywords.hpp"

namespace wenobench::python {

/// Moves each keyword that is not among the options behind the colon of the schemes that have such a
/// parameter. If any is not an option, it returns the names of all their parameters.
std::vector<std::string> move_parameters(KeywordValues& keywords, std::vector<std::string>& schemes,
                                         const std::map<std::string, std::string>& options);

/// Carries out a command of the program. `keywords` are the user's own, so an unknown one is refused.
Result execute(Context& context, const std::string& command, KeywordValues arguments, KeywordValues keywords);

/// The variables at the points (x[k], y[k]). `y` is for a 2D case alone.
Solution exact(Context& context, const std::string& case_name, std::vector<double> x,
               std::optional<std::vector<double>> y, std::optional<double> time, bool may_be_numerical);

/// The help of each setting of the solver.
std::map<std::string, std::string> setting_help();

}  // namespace wenobench::python
