wenobench_layer(USES runs)
