#pragma once

/// A case whose first variable has no error: the depth never changes. Its domain has the size 6.
inline constexpr const char* shear_wave = R"toml(equation = "shallow-water"
x = [0, 2]
y = [0, 3]
t_end = 0.3
boundary = "periodic"
smooth = true
grids = ["20x6", "40x6"]
initial = { h = 2, u = 1, v = "0.5*sin(pi*x)" }
exact = { h = 2, u = 1, v = "0.5*sin(pi*(x - t))" }
)toml";
