#include <cmath>

#include "harness/loading/load_scheme.hpp"
#include "harness/studies/paper/zhang_zhao/remarks.hpp"
#include "harness/studies/verification/verification_views.hpp"
#include "schemes/registry.hpp"
#include "tests/catch.hpp"

using namespace wenobench;

namespace {

Verification verified(const std::string& specification) { return verify_scheme(load_scheme(specification)); }

/// On smooth data, and at critical points of first and second order.
std::array<long, 3> whole(const Orders& orders) {
  for (const double order : {orders.smooth, orders.first_critical, orders.second_critical}) {
    CHECK_THAT(order, WithinAbs(std::round(order), 0.02));
  }
  return {std::lround(orders.smooth), std::lround(orders.first_critical),
          std::lround(orders.second_critical)};
}

ObservedOrders orders_of(const std::string& name) { return verified(name).scheme_orders().value(); }

}  // namespace

TEST_CASE("every built-in scheme passes, at its design order") {
  for (const Scheme& scheme : registered_schemes()) {
    const Verification verification = verify_scheme(scheme);
    INFO(scheme.label << render(mismatch_table({verification}), Format::text));
    CHECK(verification.passed());
    CHECK(whole(verification.scheme_orders()->negligible_epsilon)[0] ==
          (scheme.name() == "hweno-split-mixed" ? 6 : scheme.order()));  // as its flux has, in 1D
    CHECK(advice_table({verification}).rows.empty());
    for (const FormulaVerification& formula : verification.formulas) {
      if (!formula.rates->rough_weight.measured) continue;
      CHECK(formula.rates->rough_weight.stated.is_stated);
      CHECK(formula.rates->smooth_weights.stated.is_stated);
    }
  }
}

TEST_CASE("the orders at critical points are the published ones") {
  using Expected = std::array<long, 3>;
  // Henrick, Aslam and Powers 2005, and Borges et al. 2008 with q = 1.
  CHECK(whole(orders_of("weno-js").negligible_epsilon) == Expected{5, 3, 2});
  CHECK(whole(orders_of("weno-m").own_epsilon) == Expected{5, 5, 2});
  CHECK(whole(orders_of("weno-z").own_epsilon) == Expected{5, 4, 2});
  // An epsilon far above the indicators hides the loss, as Henrick, Aslam and Powers show.
  CHECK(whole(orders_of("weno-js").own_epsilon) == Expected{5, 5, 5});
  // Zhu and Qiu 2016, and Fu, Hu and Adams 2016, claim the full order where f' = 0.
  CHECK(whole(orders_of("weno-zq").own_epsilon)[1] == 5);
  CHECK(whole(orders_of("teno5").own_epsilon)[1] == 5);
  // Jiang and Shu's weights with r candidates give max(2r - 2 - n, r - 1) at a critical point of order n.
  CHECK(whole(orders_of("weno-js7").negligible_epsilon) == Expected{7, 5, 4});
  CHECK(whole(orders_of("weno-js9").negligible_epsilon) == Expected{9, 7, 6});
  CHECK(whole(orders_of("weno-js3").negligible_epsilon)[1] == 1);
  CHECK(whole(orders_of("upwind5").own_epsilon) == Expected{5, 5, 5});
  // An epsilon that goes as dx^2 keeps the full order: Arandiga et al., SIAM J. Numer. Anal. 49:893, 2011.
  CHECK(whole(orders_of("weno-js:epsilon=dx^2").own_epsilon) == Expected{5, 5, 5});
  CHECK(whole(orders_of("weno-js:epsilon=dx^5").own_epsilon)[1] == 3);
}

TEST_CASE("a sound scheme passes where epsilon is about as large as its indicators") {
  for (const std::string name : {"weno-js", "weno-js7", "weno-z"}) {
    for (const char* epsilon : {"1e-11", "3e-12", "1e-12", "3e-13", "1e-13", "1e-14"}) {
      INFO(name << " with " << epsilon);
      CHECK(verified(name + ":epsilon=" + epsilon).passed());
    }
  }
}

TEST_CASE("beside a jump a blend has the order of its smooth candidate, and a linear scheme diverges") {
  CHECK_THAT(orders_of("weno-js").negligible_epsilon.beside_jump, WithinAbs(2, 0.01));
  CHECK_THAT(orders_of("upwind5").own_epsilon.beside_jump, WithinAbs(-1, 0.01));
}

TEST_CASE("the smallest jump that a blend sees goes as the root of epsilon") {
  const auto jump = [](const char* scheme) { return verified(scheme).formulas[0].smallest_visible_jump; };
  CHECK_THAT(*jump("weno-js:epsilon=1e-10") / *jump("weno-js:epsilon=1e-6"), WithinRel(1e-2, 0.01));
  CHECK(jump("weno-js:epsilon=1e-70") == 0);
  CHECK(std::isinf(*jump("weno-js:epsilon=1e65")));
  CHECK_FALSE(jump("upwind5"));
}

TEST_CASE("weights that users set are proved as fractions") {
  const Verification free = verified("l-hweno:gamma0=0.99,d0=1/3");
  CHECK(free.passed());
  CHECK_THAT(render(checks_table(free), Format::text), ContainsSubstring("99/100, 1/200, 1/200 sum to 1"));
  CHECK(verified("l-hweno:gamma0=0.123456789012345,d1=1e-10").passed());
  CHECK(verified("weno-js:gamma0=0.1,gamma1=0.6").passed());
  CHECK_FALSE(verified("weno-js:gamma0=0.1").passed());
  CHECK(verified("weno-js:delta0=1/16,delta1=5/8").passed());
  CHECK_FALSE(verified("weno-js:delta0=0.1,delta1=0.6").passed());
}

TEST_CASE("the summary and the records count a scheme's own parts apart") {
  const std::vector own{verified("weno-cu6")};
  CHECK(own[0].own_count() == 1);
  CHECK_THAT(render_verification(own, {}, Format::csv),
             ContainsSubstring(
                 "weno-cu6,flux,indicator 3,true,Jiang and Shu's integral for the whole stencil,,,,own,"));
  CHECK_THAT(render_verification(own, {}, Format::json), ContainsSubstring("\"checks_own\": 1"));
}

TEST_CASE("the paper's one misprinted formula is the flux's beta_2") {
  std::vector<Check> checks = zhang_zhao::check_paper_as_printed();
  CHECK(checks.size() == 23);
  std::erase_if(checks, [](const Check& check) { return check.passed(); });
  REQUIRE(checks.size() == 1);
  CHECK(checks[0].subject == "flux beta_2");
  CHECK(checks[0].statement == "h[0]^2 + 13/3 (f[0] - f[1] + h[0])^2");
}

TEST_CASE("every format shows a mismatch") {
  const std::vector failed{verified("weno-js:gamma0=0.2,gamma1=0.5")};
  for (const Format format :
       {Format::text, Format::csv, Format::json, Format::markdown, Format::latex, Format::html}) {
    CHECK_THAT(render_verification(failed, {}, format), ContainsSubstring("1/15"));
  }
  CHECK_THAT(render_verification(failed, {}, Format::json), ContainsSubstring("\"passed\": false"));
}
