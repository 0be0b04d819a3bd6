wenobench_layer(USES measure)
