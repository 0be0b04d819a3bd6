wenobench_layer(USES measure reports)
wenobench_build_info(wenobench_views)
