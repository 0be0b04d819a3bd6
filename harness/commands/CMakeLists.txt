# Commands register themselves, so a static library would drop them all.
add_library(wenobench_commands OBJECT)
wenobench_layer(USES studies TARGET wenobench_commands)
