wenobench_layer(USES loading)
