wenobench_layer(USES runs reports)
wenobench_build_info(wenobench_views)
