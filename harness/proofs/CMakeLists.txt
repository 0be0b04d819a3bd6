wenobench_layer(USES schemes reference)
