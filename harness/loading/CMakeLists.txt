wenobench_layer(USES solver)
