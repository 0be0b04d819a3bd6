find_package(Boost REQUIRED CONFIG)

wenobench_layer(USES support)
target_link_libraries(wenobench_reference PUBLIC Boost::headers)
wenobench_embed(wenobench_reference published_files papers/*.toml papers/*/*.toml papers/*/*.csv)
